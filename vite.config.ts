import { defineConfig, type UserConfig } from 'vite';

/** What the daemon serves. Its content policy forbids anything inline. */
const page: UserConfig['build'] = {
  outDir: '../../dist/console',
  assetsInlineLimit: 0,
  modulePreload: false,
  license: { fileName: 'licenses.txt' },
  // The client loads `ws` only under Node.
  rolldownOptions: { external: ['ws'] },
};

/** One script and one style sheet, which `solve --report` puts into a single file. */
const report: UserConfig['build'] = {
  outDir: '../../dist/console/report',
  copyPublicDir: false,
  lib: { entry: 'report/main.tsx', name: 'report', formats: ['iife'], fileName: 'report' },
};

export default defineConfig(({ mode }) => ({
  root: 'src/console',
  base: './',
  logLevel: 'warn',
  build: { emptyOutDir: true, ...(mode === 'report' ? report : page) },
}));
