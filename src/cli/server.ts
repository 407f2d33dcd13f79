import { readFileSync, readdirSync, statSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders, type Server } from 'node:http';
import { basename, extname, join, sep } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.asm': 'text/plain; charset=utf-8',
  '.yaml': 'text/plain; charset=utf-8',
};
const BINARY = 'application/octet-stream';

/** Any other name could be a stranger's, pointed at this machine to read the firmware. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

interface Reply {
  status: number;
  headers: OutgoingHttpHeaders;
  body?: string | Uint8Array;
}

/** Serves the built page in `root`, and one firmware file. Requests only ever choose among those files. */
export function createLabServer(root: string, firmware?: string): Server {
  const files = new Map([['/', join(root, 'index.html')]]);
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }))
    if (statSync(join(root, name)).isFile()) files.set(`/${name.replaceAll(sep, '/')}`, join(root, name));
  if (firmware) files.set(`/firmware/${basename(firmware)}`, firmware);
  const always = {
    'Content-Security-Policy': policyOf(readFileSync(files.get('/')!, 'utf8')),
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-cache',
  };

  async function answer({ method, url = '/', headers }: IncomingMessage): Promise<Reply> {
    if (!LOOPBACK_HOST.test(headers.host ?? '')) return refusal(403, 'The lab answers to localhost only.');
    if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'The lab can only be read.');
    if (firmware && url === '/') return { status: 302, headers: { Location: startPath(firmware) } };
    const path = files.get(decodeURIComponent(url.replace(/\?.*/, '')));
    if (!path) return refusal(404, 'There is no such file.');
    const { mtimeMs, size } = await stat(path);
    const type = path === firmware ? BINARY : (TYPES[extname(path)] ?? BINARY);
    const about = { 'Content-Type': type, ETag: `"${mtimeMs}-${size}"` };
    if (headers['if-none-match'] === about.ETag) return { status: 304, headers: about };
    return { status: 200, headers: about, body: method === 'GET' ? await readFile(path) : undefined };
  }

  return createServer(async (request, response) => {
    // A file is missing for a moment while it is being rebuilt.
    const { status, headers, body } = await answer(request).catch(() => refusal(404, 'There is no such file.'));
    response.writeHead(status, { ...always, ...headers }).end(body);
  });
}

/** The page opens the file that its address names. */
export function startPath(firmware?: string): string {
  return firmware ? `/?firmware=${encodeURIComponent(basename(firmware))}` : '/';
}

function refusal(status: number, reason: string): Reply {
  return { status, headers: { 'Content-Type': 'text/plain; charset=utf-8' }, body: `${reason}\n` };
}

/** The page's own policy, which as a header also binds its worker and can forbid framing. */
function policyOf(html: string): string {
  const own = /http-equiv="Content-Security-Policy"\s+content="([^"]+)"/i.exec(html)?.[1] ?? "default-src 'self'";
  const directives = own.replace(/&#39;|&#x27;|&apos;/g, "'").split(';');
  return [...directives.map((text) => text.trim()).filter(Boolean), "frame-ancestors 'none'"].join('; ');
}
