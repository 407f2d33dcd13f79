// The service worker. It keeps a copy of one build, for when the network fails. A newer build's worker waits until
// the older pages have closed, because they may yet load parts of their own build.

/** Put in front of this script by the build. */
declare const BUILD: { version: string; files: string[] };

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** The page's type library, which this project is checked with, has no service workers. */
const scope = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const home = scope.registration.scope;
/** Labs under other paths of this host keep caches of their own. */
const prefix = `psoc-lab ${home} `;
const cacheName = prefix + BUILD.version;

scope.addEventListener('install', (event) => {
  const requests = BUILD.files.map((file) => new Request(home + file, { cache: 'no-cache' }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
});

scope.addEventListener('activate', (event) => event.waitUntil(takeOver()));

scope.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const file = (origin + pathname).slice(home.length) || 'index.html';
  if (event.request.method === 'GET' && event.request.url.startsWith(home) && BUILD.files.includes(file))
    event.respondWith(answer(event.request, file));
});

async function takeOver(): Promise<void> {
  for (const name of await caches.keys()) if (name.startsWith(prefix) && name !== cacheName) await caches.delete(name);
  await scope.clients.claim();
}

/** An asset's name changes with its contents. For all else the network comes first, so no page is ever stale. */
async function answer(request: Request, file: string): Promise<Response> {
  const kept = await caches.match(home + file, { cacheName, ignoreVary: true });
  if (!kept) return fetch(request);
  // A copy sheds any redirect that led to it, which a navigation would refuse.
  return file.startsWith('assets/') ? kept : fetch(request).catch(() => new Response(kept.body, kept));
}
