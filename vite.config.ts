import react from '@vitejs/plugin-react';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';
import { parse } from 'yaml';

// The terminal and the editor write their own style elements. Nothing else is allowed that is not the lab's own file.
const POLICY =
  "default-src 'none'; script-src 'self'; worker-src 'self'; connect-src 'self'; img-src 'self' data:; " +
  "style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'";

// By default every top-level const becomes a var, which V8 must load again at each use.
const KEEP_CONSTANTS = { topLevelVar: false };

const SERVICE_WORKER = 'sw.js';

const publicFiles = (): string[] =>
  readdirSync('public', { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => statSync(`public/${path}`).isFile())
    .sort();

/** `virtual:examples` lists the scenarios of public/examples, so that the first screen needs no YAML reader. */
function examples(): Plugin {
  const id = 'virtual:examples';
  const describe = (path: string) => {
    const { title, description } = parse(readFileSync(`public/${path}`, 'utf8'));
    return { path, title, description };
  };
  return {
    name: 'examples',
    resolveId: (source) => (source === id ? `\0${id}` : null),
    load(source) {
      if (source !== `\0${id}`) return null;
      const scenarios = publicFiles().filter((path) => /^examples\/[^/]+\.yaml$/.test(path));
      return `export default ${JSON.stringify(scenarios.map(describe))};`;
    },
  };
}

/** Only in the build: the development server needs inline scripts and a socket. */
function contentSecurityPolicy(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: POLICY };
  return { name: 'content-security-policy', apply: 'build', transformIndexHtml: () => [{ tag: 'meta', attrs }] };
}

/** Tells the service worker the files of this build, and a version that changes with any of them. */
function offline(): Plugin {
  return {
    name: 'offline',
    apply: 'build',
    enforce: 'post',
    generateBundle(_, bundle) {
      const worker = bundle[SERVICE_WORKER];
      if (worker.type !== 'chunk') return;
      const built = Object.keys(bundle).filter((path) => path !== SERVICE_WORKER);
      const hash = createHash('sha256').update(built.join() + POLICY + readFileSync('index.html', 'utf8'));
      for (const path of publicFiles()) hash.update(readFileSync(`public/${path}`));
      const build = { version: hash.digest('hex').slice(0, 16), files: [...built, ...publicFiles()] };
      worker.code = `const BUILD = ${JSON.stringify(build)};\n${worker.code}`;
    },
  };
}

/** `vite build` makes the page; `vite build --ssr` makes the command line and the library. */
export default defineConfig(({ isSsrBuild }) =>
  isSsrBuild
    ? {
        publicDir: false,
        build: {
          outDir: 'dist/node',
          target: 'node20',
          rolldownOptions: { input: { cli: 'src/cli/main.ts', index: 'src/index.ts' }, output: KEEP_CONSTANTS },
        },
      }
    : {
        base: './',
        plugins: [react(), examples(), contentSecurityPolicy(), offline()],
        worker: { format: 'es', rolldownOptions: { output: KEEP_CONSTANTS } },
        // Panels load late. Finding their packages only then would make the development server reload the page.
        optimizeDeps: { entries: ['index.html', 'workers/lab.worker.ts'] },
        build: {
          outDir: 'dist/web',
          rolldownOptions: {
            input: { index: 'index.html', sw: 'workers/offline.worker.ts' },
            output: { entryFileNames: ({ name }) => (name === 'sw' ? SERVICE_WORKER : 'assets/[name]-[hash].js') },
          },
        },
      },
);
