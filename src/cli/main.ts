#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';

// `test` runs its scenarios in threads, which start from this same file.
if (isMainThread) await (await import('./program.ts')).main(new URL(import.meta.url));
else await import('./test-thread.ts');
