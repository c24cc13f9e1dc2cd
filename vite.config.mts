import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type Plugin } from 'vite';
import { libraryNotices } from './scripts/notices.mjs';

const notices: Plugin = {
  name: 'notices',
  generateBundle() {
    const source = libraryNotices(fileURLToPath(new URL('.', import.meta.url)));
    this.emitFile({ type: 'asset', fileName: 'notices.txt', source });
  },
};

export default defineConfig({
  root: 'renderer',
  base: './',
  publicDir: '../assets/icon',
  plugins: [svelte({ configFile: false }), notices],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: ['chrome114', 'firefox121', 'safari17'],
    // The page is loaded from this machine.
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
