import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    // Tests that need the network, a browser or outside data have scripts of their own.
    include: ['test/**/*.test.ts'],
    testTimeout: 60_000,
    isolate: false,
    maxWorkers: '100%',
  },
})
