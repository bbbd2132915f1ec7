import { defineConfig } from 'vitest/config'

// These need the npm registry or outside data, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ['test/package/*.check.ts'], testTimeout: 180_000, hookTimeout: 180_000 },
})
