import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'renderer',
  base: './',
  plugins: [svelte({ configFile: false })],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: ['chrome114', 'firefox121', 'safari17'],
    // The content security policy allows no `data:` fonts.
    assetsInlineLimit: 0,
    // The page is loaded from this machine.
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
  },
});
