import { defineConfig } from 'vitest/config';

/** The install tests take minutes and need the npm registry, so they run apart, with `--mode install`. */
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'install' ? 'tests/install/*.test.ts' : 'tests/!(install)/**/*.test.ts'],
    testTimeout: 120_000,
    // Nothing keeps state in its modules, and loading them again for each file takes longer than most tests.
    isolate: false,
  },
}));
