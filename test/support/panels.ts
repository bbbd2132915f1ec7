import fc from 'fast-check'
import { range } from './close.js'

/** A small seeded generator, independent of the product's. */
export function randomSource(seed) {
  let state = seed >>> 0
  const uniform = () => {
    state = (state + 0x9e3779b9) >>> 0
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad)
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97)
    return (((z ^ (z >>> 15)) >>> 0) + 0.5) / 2 ** 32
  }
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())
  return { uniform, normal }
}

/** Forecasters with their own bias and noise. A ragged panel has gaps, a joiner, a leaver, and empty rows. */
export function makePanel({ seed = 1, rows = 60, width = 4, ragged = false, level = 20 } = {}) {
  const { uniform, normal } = randomSource(seed)
  const skills = range(width).map(() => ({ bias: 0.5 * normal(), spread: 0.5 + uniform() }))
  const actual = []
  const forecasts = range(rows).map((t) => {
    const signal = level + 3 * Math.sin(t / 3) + normal()
    const outcome = signal + 0.7 * normal()
    actual.push(ragged && uniform() < 0.05 ? NaN : outcome)
    const isEmpty = ragged && t > 0 && uniform() < 0.04
    return skills.map(({ bias, spread }, j) => {
      const isAway =
        (j === 1 && t < rows / 3) || (j === 2 && t > (2 * rows) / 3) || (t + j > 0 && uniform() < 0.12)
      const forecast = signal + bias + spread * normal()
      return ragged && (isEmpty || isAway) ? NaN : forecast
    })
  })
  return { actual, forecasts }
}

export const panels = fc
  .record({
    seed: fc.nat(),
    rows: fc.integer({ min: 25, max: 70 }),
    width: fc.integer({ min: 1, max: 7 }),
    ragged: fc.boolean(),
  })
  .map(makePanel)

export const delays = fc.integer({ min: 1, max: 4 })

export function mapPanel({ actual, forecasts }, change) {
  return {
    actual: actual.map((value, t) => change(value, t, -1)),
    forecasts: forecasts.map((row, t) => row.map((value, j) => change(value, t, j))),
  }
}

export function holds(property, numRuns = 8) {
  fc.assert(property, {
    seed: 20261220,
    numRuns: numRuns * Number(process.env.THOROUGH ?? 1),
    endOnFailure: true,
  })
}
