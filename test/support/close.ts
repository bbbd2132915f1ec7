import { expect } from 'vitest'

/** Each entry within tolerance × max(|expected|, unit); NaN only matches NaN. */
export function expectClose(got, expected, tolerance, unit = 1) {
  expect(got.length).toBe(expected.length)
  for (let i = 0; i < got.length; i++) {
    if (Number.isNaN(got[i]) && Number.isNaN(expected[i])) continue
    if (!(Math.abs(got[i] - expected[i]) <= tolerance * Math.max(Math.abs(expected[i]), unit))) {
      expect.fail(`entry ${i} is ${got[i]}, expected ${expected[i]} to ${tolerance}`)
    }
  }
}

export const sum = (values) => values.reduce((total, value) => total + value, 0)
export const mean = (values) => sum(values) / values.length
export const dot = (a, b) => sum(a.map((value, i) => (value === 0 ? 0 : value * b[i])))
export const normalised = (values) => values.map((value) => value / sum(values))
export const range = (n) => Array.from({ length: n }, (_, i) => i)
