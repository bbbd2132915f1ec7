import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { expectClose, mean, range, sum } from '../support/close.js'
import { engines, reference, run, wasm } from '../support/engines.js'
import { holds, makePanel, mapPanel, panels } from '../support/panels.js'
import { agreement, isConvex, specs, tagged } from './specs.js'

const base = makePanel({ seed: 5, rows: 80 })
const withColumn = (column) => ({
  ...base,
  forecasts: base.forecasts.map((row, t) => [...row, column(row, t)]),
})

const DEGENERATE = {
  'one forecaster': makePanel({ width: 1 }),
  'a perfect forecaster': withColumn((_, t) => base.actual[t]),
  twins: withColumn((row) => row[1]),
  'a forecaster who is the mean of the rest': withColumn(mean),
  'a constant forecaster': withColumn(() => 20),
  'constant forecasts': mapPanel(base, (value, _, j) => (j < 0 ? value : 19 + j)),
  'nothing but one constant': mapPanel(base, () => 0.1),
  'nothing but zeros': mapPanel(base, () => 0),
  'whole numbers, with many ties': mapPanel(base, Math.round),
  'more forecasters than rows': makePanel({ rows: 12, width: 61 }),
  'a level of 1e9': makePanel({ rows: 80, level: 1e9 }),
  'a wild forecast': mapPanel(base, (value, t, j) => (t === 30 && j === 2 ? 1e12 : value)),
}

const EXTREME = {
  'a wild outcome': mapPanel(base, (value, t, j) => (t === 30 && j < 0 ? -1e12 : value)),
  'values near 1e100': mapPanel(base, (value) => value * 1e98),
  'values near 1e-200': mapPanel(base, (value) => value * 1e-200),
  'every size at once': mapPanel(base, (value, t, j) => value * 10 ** (((t * 37 + j * 101) % 390) - 295)),
}

const isRefused = (spec, data) =>
  tagged(spec, 'exponential') && data.forecasts[0].length > 20 && !spec.includes('maxSize')

describe.each(specs)('%s', (spec) => {
  describe.each(engines)('%s', (_, api) => {
    it('gives the absent no weight, and is unharmed by rows that teach nothing', () => {
      holds(
        fc.property(panels, (data) => {
          const { forecast, weights } = run(api, data, spec)
          const hasForecasts = data.forecasts.map((row) => row.some(Number.isFinite))
          expect(forecast.map(Number.isFinite)).toEqual(hasForecasts)
          data.forecasts[hasForecasts.lastIndexOf(true)].forEach((value, j) => {
            if (Number.isNaN(value)) expect(weights[j]).toBe(0)
          })
          const teaches = (_, t) => hasForecasts[t] && !Number.isNaN(data.actual[t])
          const lessons = { actual: data.actual.filter(teaches), forecasts: data.forecasts.filter(teaches) }
          expect(run(api, lessons, spec).forecast).toEqual(forecast.filter(teaches))
        }),
      )
    })

    it('is unmoved by a forecaster who has not joined yet', () => {
      holds(
        fc.property(panels, (data) => {
          const wider = { ...data, forecasts: data.forecasts.map((row) => [null, ...row]) }
          expectClose(run(api, wider, spec).forecast, run(api, data, spec).forecast, agreement(spec), 20)
        }),
        4,
      )
    })

    it('ignores units and the order of columns', () => {
      holds(
        fc.property(panels, fc.constantFrom(1e-12, 0.003, 7, 1e15), (data, factor) => {
          const { forecast } = run(api, data, spec)
          const scaled = mapPanel(data, (value) => value * factor)
          const unscaled = run(api, scaled, spec).forecast.map((value) => value / factor)
          expectClose(unscaled, forecast, 10 * agreement(spec), 20)
          const reversed = { ...data, forecasts: data.forecasts.map((row) => row.toReversed()) }
          expectClose(run(api, reversed, spec).forecast, forecast, 10 * agreement(spec), 20)
        }),
        4,
      )
    })

    it('starts from equal weights, and counts the rows that had them', () => {
      const result = run(api, base, spec)
      if (tagged(spec, 'memoryless') && !tagged(spec, 'composite'))
        return expect(result.equalWeightRows).toBe(0)
      if (!tagged(spec, 'composite')) expectClose([result.forecast[0]], [mean(base.forecasts[0])], 1e-14)
      if (!tagged(spec, 'composite')) expect(result.equalWeightRows).toBeGreaterThan(0)
      expect(result.equalWeightRows).toBeLessThan(40)
    })

    it('stays finite on degenerate and extreme panels, and can still be saved', () => {
      for (const [name, data] of Object.entries({ ...DEGENERATE, ...EXTREME })) {
        if (isRefused(spec, data)) continue
        const { forecast, weights, intercept } = run(api, data, spec)
        expect([...forecast, ...weights, intercept].every(Number.isFinite), name).toBe(true)
        if (isConvex(spec)) {
          expect(Math.min(...weights), name).toBeGreaterThanOrEqual(0)
          expectClose([sum(weights), intercept], [1, 0], 1e-12)
        }
        const combiner = api.createCombiner(spec, { forecasters: data.forecasts[0].length })
        data.forecasts.forEach((row, t) => combiner.update(row, data.actual[t]))
        expect(api.restoreCombiner(JSON.parse(JSON.stringify(combiner))).weights(), name).toEqual(weights)
      }
    })

    it('leaves its inputs alone', () => {
      const data = makePanel({ ragged: true })
      const frozen = {
        actual: Object.freeze([...data.actual]),
        forecasts: data.forecasts.map((row) => Float64Array.from(row)),
      }
      run(api, Object.freeze(frozen), spec)
      expect(frozen.forecasts.map((row) => [...row])).toEqual(data.forecasts)
    })
  })

  it.each(Object.entries(DEGENERATE))('is sensible with %s, in both engines alike', (name, data) => {
    if (isRefused(spec, data)) return expect(() => run(wasm, data, spec)).toThrow(wasm.InputError)
    const [fast, plain] = [wasm, reference].map((api) => run(api, data, spec))
    const isWild = name === 'a wild forecast'
    // A wild forecast makes its own row ill-conditioned for any method that gives it weight.
    const rows = range(data.actual.length).filter((t) => !isWild || t !== 30)
    const at = (forecast) => rows.map((t) => forecast[t])
    if (!isWild || !tagged(spec, 'composite')) expectClose(at(fast.forecast), at(plain.forecast), 1e-7, 20)
    if (isWild && spec.includes('debiased')) return
    const lastErrors = rows.slice(-10).map((t) => Math.abs(fast.forecast[t] - data.actual[t]))
    expect(mean(lastErrors)).toBeLessThan(4)
    if (name === 'twins') expectClose([fast.weights[1]], [fast.weights[4]], 1e-7)
  })
})

// One of each kind of running sum is enough here: the memory is a part that the methods share.
describe.each(['inverse-mse', 'after', 'sancetta', 'ols', 'ols:constraint=convex'])(
  '%s over a million rows',
  (name) => {
    const cycle = makePanel({ rows: 1000, width: 3 })
    const repeated = (times) => ({
      actual: range(1000 * times).map((t) => cycle.actual[t % 1000]),
      forecasts: range(1000 * times).map((t) => cycle.forecasts[t % 1000]),
    })
    const join = name.includes(':') ? ',' : ':'

    it.each([name, `${name}${join}window=50`, `${name}${join}discount=0.9`])('%s does not drift', (spec) => {
      const { weights, forecast } = run(wasm, repeated(1000), spec)
      expect(forecast.every(Number.isFinite)).toBe(true)
      // These two keep learning; the others' weights depend on the last cycle alone.
      if (name === 'after' || name === 'sancetta') expectClose([sum(weights)], [1], 1e-12)
      else expectClose(weights, run(reference, cycle, spec).weights, 1e-9)
    })
  },
)
