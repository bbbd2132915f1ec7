import { describe, expect, it } from 'vitest'
import { expectClose, mean, range } from '../support/close.js'
import { engines, run } from '../support/engines.js'
import { makePanel, mapPanel, randomSource } from '../support/panels.js'

/** The weight of the first of two forecasters whose evidence differs by `lead`. */
const logistic = (lead: number): number => 1 / (1 + Math.exp(-lead))

describe.each(engines)('evidence on %s', (_, api) => {
  it('follows its formula over two rows', () => {
    const combiner = api.createCombiner('evidence:discount=0.5', { forecasters: 2 })
    // Errors 1 and 3: no overlap yet, and a variance of 5.
    combiner.update([9, 7], 10)
    const lead = (9 - 1) / (2 * 5)
    const w = logistic(lead)
    expectClose(combiner.weights(), [w, 1 - w], 1e-12)

    // Errors 2 and 1.
    combiner.update([8, 9], 10)
    const average = (a: number, b: number): number => w * a + (1 - w) * b
    const m = (2 * average(2 * 1, 1 * 3)) / average(4 + 1, 1 + 9) / 1.5
    const rho = (2 * m) / (1 + m * m)
    const [first, second] = [(2 - rho * 1) ** 2, (1 - rho * 3) ** 2]
    const variance = (0.9 * 5 + average(first, second)) / 1.9
    const next = logistic(0.5 * lead + ((1 - rho * rho) * (second - first)) / (2 * variance))
    expectClose(combiner.weights(), [next, 1 - next], 1e-12)
  })

  it('starts a newcomer level with the combination', () => {
    const combiner = api.createCombiner('evidence', { forecasters: 3 })
    combiner.update([9, 7, null], 10)
    const [good, poor, newcomer] = combiner.weights([1, 1, 1])
    expectClose([good / newcomer, poor / newcomer], [Math.exp(0.4), Math.exp(-0.4)], 1e-12)
  })

  it('drops a forecaster whose large error never changes', () => {
    const { normal } = randomSource(1)
    const data = { actual: range(60).map(() => 0), forecasts: range(60).map(() => [normal(), 100]) }
    expect(run(api, data, 'evidence').weights[1]).toBeLessThan(0.01)
  })

  it.each([
    ['forecast', 0],
    ['outcome', -1],
  ])('still learns after a wild %s', (_, column) => {
    const { normal } = randomSource(2)
    // The first forecaster becomes the better one at row 40.
    const spreads = (t: number): number[] => (t < 40 ? [3, 1] : [1, 3])
    const calm = {
      actual: range(140).map(() => 0),
      forecasts: range(140).map((t) => spreads(t).map((spread) => spread * normal())),
    }
    const data = mapPanel(calm, (value, t, j) => (t === 30 && j === column ? 1e12 : value))
    expect(run(api, data, 'evidence').weights[0]).toBeGreaterThan(0.99)
  })
})

it('gives less credit than AFTER to a candidate that chases overlapping errors', () => {
  const [[, api]] = engines
  const delay = 6
  const ratios = range(20).map((seed) => {
    const { normal } = randomSource(seed)
    const shocks = range(150 + delay).map(normal)
    const { forecasts } = makePanel({ seed, rows: 150 })
    const actual = forecasts.map((row, t) => mean(row) + 3 * mean(shocks.slice(t, t + delay)))
    return ['evidence', 'after'].map((by) => {
      const spec = `stack:methods=mean+(debiased:window=10),by=${by}`
      return run(api, { actual, forecasts }, spec, { delay }).relativeMse
    })
  })
  const [evidence, after] = [0, 1].map((k) => mean(ratios.map((pair) => pair[k])))
  expect(after).toBeGreaterThan(1.3)
  expect(evidence - 1).toBeLessThan((after - 1) / 2)
})
