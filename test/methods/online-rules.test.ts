import { describe, expect, it } from 'vitest'
import { dot, expectClose, mean, normalised, range, sum } from '../support/close.js'
import { engines, run, wasm } from '../support/engines.js'
import { panelA } from '../support/golden.js'
import { makePanel, randomSource } from '../support/panels.js'

const RULES = ['ewa', 'fixed-share', 'mlpol', 'mlprod', 'mlewa', 'boa', 'ogd:centred=true']
const data = makePanel({ rows: 120, width: 5 })
const equal = range(5).map(() => 1 / 5)

/** The forecasts of a recursion from weights, linearised regrets and the row's number to new weights. */
function recursion(step) {
  let weights = equal
  return data.forecasts.map((row, t) => {
    const combined = dot(weights, row)
    const regrets = row.map((forecast) => 2 * (combined - data.actual[t]) * (combined - forecast))
    weights = step(weights, regrets, t + 1)
    return combined
  })
}

function secondOrderRate() {
  let [widest, variance] = [0, 0]
  return (weights, regrets, complexity) => {
    widest = Math.max(widest, Math.max(...regrets) - Math.min(...regrets))
    variance += sum(regrets.map((regret, j) => weights[j] * regret ** 2))
    return Math.min(1 / widest, Math.sqrt((((2 * (Math.SQRT2 - 1)) / (Math.E - 2)) * complexity) / variance))
  }
}

/** An outcome of 0, and unbiased independent forecasts whose spreads depend on the row. */
function noisyPanel(rows, spreadsAt) {
  const { normal } = randomSource(7)
  return {
    actual: range(rows).fill(0),
    forecasts: range(rows).map((t) => spreadsAt(t).map((spread) => spread * normal())),
  }
}

describe.each(engines)('online rules on %s', (_, api) => {
  it('ewa tunes its rate as its formula says', () => {
    const rate = secondOrderRate()
    let totals = range(5).fill(0)
    const expected = recursion((weights, regrets) => {
      const eta = rate(weights, regrets, Math.log(5))
      totals = totals.map((total, j) => total + regrets[j])
      return normalised(totals.map((total) => Math.exp(eta * total)))
    })
    expectClose(run(api, data, 'ewa').forecast, expected, 1e-12)
  })

  it('fixed-share tunes both rates as its formula says', () => {
    const rate = secondOrderRate()
    const expected = recursion((weights, regrets, t) => {
      const alpha = 1 / (t + 1)
      const eta = rate(weights, regrets, Math.log(5 / alpha))
      const moved = normalised(weights.map((weight, j) => weight * Math.exp(eta * regrets[j])))
      return moved.map((weight) => alpha / 5 + (1 - alpha) * weight)
    })
    expectClose(run(api, data, 'fixed-share').forecast, expected, 1e-12)
  })

  it('fixed-share with nothing shared is ewa', () => {
    expectClose(
      run(api, data, 'fixed-share:eta=0.05,alpha=0').forecast,
      run(api, data, 'ewa:eta=0.05').forecast,
      1e-12,
    )
  })

  it('ogd, centred, steps down the gradient along the simplex', () => {
    // The gradient is 2 × (3 − 2) × (−2, 0, 2), of length 4√2. The third weight would turn negative.
    const { weights } = run(api, { actual: [2], forecasts: [[1, 3, 5]] }, 'ogd:centred=true')
    expectClose(weights, [(1 + Math.SQRT1_2) / 2, (1 - Math.SQRT1_2) / 2, 0], 1e-14)
  })

  it("mlprod's default is the limit of opera's rule on large data", () => {
    expectClose(run(api, panelA, 'mlprod').forecast, run(api, panelA, 'mlprod:offset=1e-12').forecast, 1e-12)
    expectClose(run(api, panelA, 'mlprod').forecast, run(api, panelA, 'mlprod:offset=1').forecast, 1e-5)
  })

  it.each(['boa', 'mlprod'])('%s gives a newcomer the equal weight', (spec) => {
    const combiner = api.createCombiner(spec, { forecasters: 6 })
    data.forecasts.forEach((row, t) => combiner.update([...row, null], data.actual[t]))
    const others = run(api, data, spec).weights.map((weight) => (weight * 5) / 6)
    expectClose(combiner.weights([1, 2, 3, 4, 5, 6]), [...others, 1 / 6], 1e-12)
  })

  it.each(RULES)('%s finds the best mixture', (spec) => {
    const { weights } = run(
      api,
      noisyPanel(20_000, () => [1, 2, 2]),
      spec,
    )
    expectClose(weights, [4 / 6, 1 / 6, 1 / 6], 0.06)
  })

  it('fixed-share follows a change of leader sooner than ewa', () => {
    const changing = noisyPanel(700, (t) => (t < 500 ? [1, 3] : [3, 1]))
    expect(run(api, changing, 'fixed-share:gradient=false').weights[1]).toBeGreaterThan(0.9)
    expect(run(api, changing, 'ewa:gradient=false').weights[1]).toBeLessThan(0.1)
  })

  it.each(['ewa:eta=100', 'fixed-share:eta=100,alpha=0'])('%s revives a weight that underflowed', (spec) => {
    const changing = noisyPanel(300, (t) => (t < 100 ? [0.1, 3] : [3, 0.1]))
    expect(run(api, changing, `${spec},gradient=false`).weights[1]).toBeGreaterThan(0.99)
  })

  it('fixed-share with given rates forgets a wild first row', () => {
    const spec = 'fixed-share:eta=0.5,alpha=0.2,gradient=false'
    const wild = { ...data, forecasts: data.forecasts.with(0, [1e99, 20, 20, 20, 20]) }
    expectClose(run(api, wild, spec).weights, run(api, data, spec).weights, 1e-6)
  })
})

it.each(RULES)('%s does as well as the best mixture over a million rows', (spec) => {
  const cycle = makePanel({ rows: 1000, width: 3 })
  const rows = range(1_000_000)
  const long = {
    actual: rows.map((t) => cycle.actual[t % 1000]),
    forecasts: rows.map((t) => cycle.forecasts[t % 1000]),
  }
  const best = run(wasm, cycle, 'ols:constraint=convex,intercept=false').weights
  const leastMse = mean(cycle.forecasts.map((row, t) => (cycle.actual[t] - dot(best, row)) ** 2))
  expectClose([run(wasm, long, spec).mse], [leastMse], 0.005, 0)
})
