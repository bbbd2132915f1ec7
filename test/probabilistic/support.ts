import * as wasm from '../../src/probabilistic/index.js'
import * as reference from '../../src/probabilistic/reference.js'
import { range } from '../support/close.js'

export { reference, wasm }

export const engines = [
  ['wasm', wasm],
  ['reference', reference],
] as const

export const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95]

/** Lehmer's generator, with Box and Muller's normals. */
export function randomFrom(seed: number) {
  let state = seed * 7919 + 1
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) }
}

/** Each model sees the signal through noise of its own, and states an honest spread. */
export function noisyModels(rows: number, noises: number[], seed = 1, levels = LEVELS) {
  const random = randomFrom(seed)
  const scores = levels.map((level) => wasm.normal(0, 1).quantile(level))
  const signal = range(rows).map(() => 3 * random.normal())
  const columns = noises.map((noise, j): [string, number[][]] => [
    `m${j}`,
    signal.map((value) => {
      const centre = value + noise * random.normal()
      return scores.map((score) => centre + Math.hypot(1, noise) * score)
    }),
  ])
  return {
    levels,
    forecasts: Object.fromEntries(columns),
    actual: signal.map((value) => value + random.normal()),
  }
}

export function mapForecasts(data, change) {
  const columns = Object.entries<number[][]>(data.forecasts).map(([name, rows], j) => [
    name,
    rows.map((row, t) => change(row, t, j)),
  ])
  return { ...data, forecasts: Object.fromEntries(columns) }
}

export function integrate(f: (x: number) => number, low: number, high: number, steps = 20_000): number {
  const width = (high - low) / steps
  return range(steps).reduce((total, k) => total + f(low + (k + 0.5) * width) * width, 0)
}
