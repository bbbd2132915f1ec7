import { describe, expect, it } from 'vitest'
import { expectClose, range, sum } from '../support/close.js'
import { LEVELS, engines, mapForecasts, noisyModels, randomFrom, reference, wasm } from './support.js'

const SPECS = [
  ...wasm.listProbabilisticMethods().map(({ name }) => name),
  'online:by=level',
  'online:gradient=true,discount=0.9',
  'online:by=level,gradient=true',
  'bma:discount=0.8',
]

const run = (api, data, method) => api.combineQuantiles(data, { methods: [method] }).results[0]

/** Eight dates of three horizons, out of order, with models, levels and an outcome missing. */
function hub() {
  const random = randomFrom(5)
  const data = mapForecasts(noisyModels(24, [0.3, 1, 2]), (row, t, j) => {
    if ((j === 1 && t % 8 < 2) || random.uniform() < 0.1) return null
    return row.map((value, l) => (j === 2 && l % 4 === 0 ? null : value))
  })
  data.actual[9] = NaN
  const origins = range(24).map((t) => t % 8)
  return { ...data, origins, known: origins.map((origin, t) => origin + 1 + Math.floor(t / 8)) }
}

describe.each(SPECS)('%s', (method) => {
  const data = hub()
  const tolerance = method === 'regression' ? 1e-7 : 1e-9

  it('gives the same in both engines, with an odd or an even number of levels', () => {
    for (const input of [data, noisyModels(20, [1, 0.5, 2, 1], 3, [0.1, 0.4, 0.6, 0.9])]) {
      const [fast, plain] = [wasm, reference].map((api) => run(api, input, method))
      expectClose(fast.quantiles.flat(), plain.quantiles.flat(), tolerance)
      expectClose(
        [fast.wis, fast.relativeWis, ...fast.calibration],
        [plain.wis, plain.relativeWis, ...plain.calibration],
        tolerance,
      )
      expectClose(Object.values(fast.weights ?? {}), Object.values(plain.weights ?? {}), tolerance)
    }
  })

  describe.each(engines)('on %s', (_, api) => {
    const { quantiles, weights } = run(api, data, method)

    it('uses no outcome, forecast or model from later than the origin', () => {
      const now = 4
      const altered = mapForecasts(data, (row, t) => (data.origins[t] > now ? [1, 2, 3, 4, 5] : row))
      altered.forecasts.late = data.origins.map((origin) => (origin > now ? [0, 1, 2, 3, 4] : null))
      altered.actual = data.actual.map((value, t) => (data.known[t] > now ? -7 : value))
      const early = (rows) => rows.filter((_, t) => data.origins[t] <= now).flat()
      expectClose(early(run(api, altered, method).quantiles), early(quantiles), 1e-12)
    })

    it('never crosses, and has weights that sum to one', () => {
      for (const row of quantiles) {
        const given = row.filter(Number.isFinite)
        expect(given.length).toBeGreaterThanOrEqual(3)
        expect(given).toEqual(given.toSorted((a, b) => a - b))
      }
      if (weights !== null) expect(sum(Object.values(weights))).toBeCloseTo(1, 9)
    })

    it('does not depend on units, or on the order of models and rows', () => {
      const scaled = mapForecasts(data, (row) => row?.map((value) => value && value * 1e-6))
      const columns = Object.entries<number[][]>(scaled.forecasts).map(([name, rows]) => [
        name,
        rows.toReversed(),
      ])
      const turned = {
        levels: LEVELS,
        forecasts: Object.fromEntries(columns.reverse()),
        actual: data.actual.map((value) => value * 1e-6).reverse(),
        origins: data.origins.toReversed(),
        known: data.known.toReversed(),
      }
      const restored = run(api, turned, method).quantiles.reverse().flat()
      expectClose(
        restored.map((value) => value * 1e6),
        quantiles.flat(),
        1e-7,
      )
    })

    it('is unharmed by a row without forecasts', () => {
      const full = noisyModels(8, [0.5, 1])
      const [blank, unsettled] = [
        mapForecasts(full, (row, t) => (t === 2 ? null : row)),
        { ...full, actual: full.actual.with(2, NaN) },
      ].map((input) => run(api, input, method).quantiles)
      expect(blank[2].every(Number.isNaN)).toBe(true)
      expectClose(blank.slice(3).flat(), unsettled.slice(3).flat(), 1e-12)
    })

    it('stays finite on degenerate input, and repeats a lone model or twins', () => {
      const plain = noisyModels(6, [1, 1])
      const cases = [
        mapForecasts(plain, (row, t, j) => (j === 0 ? row.map(() => plain.actual[t]) : row)),
        { ...mapForecasts(plain, (row) => row.map(() => 0)), actual: range(6).map(() => 0) },
        {
          ...mapForecasts(plain, (row) => row.map((value) => value + 1e9)),
          actual: plain.actual.map((value) => value + 1e9),
        },
        { ...plain, actual: plain.actual.with(1, 1e90) },
      ]
      for (const input of cases)
        expect(run(api, input, method).quantiles.flat().every(Number.isFinite)).toBe(true)
      const { m0 } = plain.forecasts
      for (const forecasts of [{ m0 }, { m0, twin: m0 }])
        expectClose(run(api, { ...plain, forecasts }, method).quantiles.flat(), m0.flat(), 1e-4)
    })
  })
})

describe('bad input', () => {
  const data = noisyModels(3, [1, 1])
  it.each([
    [{ levels: [0.5, 0.25, 0.6, 0.7, 0.8] }, {}, /levels\[1\].*rising/],
    [{ actual: [1, 2] }, {}, /"m0"\]: has 3 rows but actual has 2/],
    [{ forecasts: { a: [null, [1, 2], null] } }, {}, /"a"\]\[1\]: has 2 values for 5 levels/],
    [{ forecasts: { a: [null, [1, 2, 9, 4, 5], null] } }, {}, /"a"\]\[1\]\[3\]: quantiles cross/],
    [{ origins: [0, 1, 2], known: [1, 1, 3] }, {}, /known\[1\]/],
    [{}, { methods: ['onlin'] }, /Did you mean "online"/],
    [{}, { methods: ['online:discount=2'] }, /option discount/],
    [{}, { methods: [{ method: 'mean', weights: { m3: 1 } }] }, /no model "m3"/],
    [{}, { exclude: ['m0', 'm1'] }, /leaves no model/],
  ])('%j with %j is refused', (change, options, message) => {
    expect(() => wasm.combineQuantiles({ ...data, ...change }, options)).toThrow(message)
  })

  it('mends a slight crossing in a copy', () => {
    const row = [1, 3.1, 3, 4, 5]
    const { results, warnings } = wasm.combineQuantiles(
      { levels: LEVELS, forecasts: { a: [row] }, actual: [2] },
      { methods: ['mean'] },
    )
    expect(results[0].quantiles).toEqual([[1, 3, 3.1, 4, 5]])
    expect(warnings[0]).toMatch(/Sorted.*"a"\]\[0\]\[2\]/)
    expect(row[1]).toBe(3.1)
  })
})
