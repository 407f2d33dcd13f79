import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

/** `vite build` makes the page; `vite build --ssr` makes the command line and the library. */
export default defineConfig(({ isSsrBuild }) =>
  isSsrBuild
    ? {
        publicDir: false,
        build: {
          outDir: 'dist/node',
          target: 'node20',
          rolldownOptions: { input: { cli: 'src/cli/main.ts', index: 'src/index.ts' } },
        },
      }
    : {
        base: './',
        plugins: [react()],
        worker: { format: 'es' },
        build: { outDir: 'dist/web' },
      },
);
