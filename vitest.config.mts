import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // The real shells and browsers that tests drive have races of their own.
    retry: process.env.CI ? 2 : 0,
  },
});
