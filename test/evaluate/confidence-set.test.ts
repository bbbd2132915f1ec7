import { describe, expect, it } from 'vitest'
import { Random } from '../../src/engine/reference/random/random.js'
import { expectClose, mean, range } from '../support/close.js'
import { engines, reference, wasm } from '../support/engines.js'
import { panelA } from '../support/golden.js'
import { makePanel, mapPanel, randomSource } from '../support/panels.js'

/** AR(1) losses about the given means. */
function lossTable(seed, rows, means, persistence = 0) {
  const { normal } = randomSource(seed)
  let state = means.map(normal)
  return range(rows).map(() => {
    state = state.map((value) => persistence * value + normal())
    return state.map((value, k) => 10 + means[k] + value)
  })
}

const pValuesOf = (api, table, options) =>
  api.modelConfidenceSet(table, options).models.map(({ pValue }) => pValue)

/** The procedure as published: every resample summed row by row, and every test made afresh. */
function byDefinition(table, { resamples, blockLength, seed }) {
  const random = new Random(seed)
  random.select(0, 0)
  const meansOf = (rows) => table[0].map((_, k) => mean(rows.map((row) => row[k])))
  const observed = meansOf(table)
  const resampled = range(resamples).map(() => {
    const rows = range(Math.ceil(table.length / blockLength)).flatMap(() => {
      const start = Math.floor(random.uniform() * table.length)
      return range(blockLength).map((i) => table[(start + i) % table.length])
    })
    return meansOf(rows.slice(0, table.length)).map((value, k) => value - observed[k])
  })
  const pValues = observed.map(() => 1)
  for (let left = range(observed.length), largest = 0; left.length > 1;) {
    const pairs = left.flatMap((i) =>
      left
        .filter((j) => j !== i)
        .map((j) => ({ i, j, error: Math.sqrt(mean(resampled.map((z) => (z[i] - z[j]) ** 2))) })),
    )
    const statistics = (z) => pairs.map(({ i, j, error }) => (z[i] - z[j]) / error)
    const statistic = Math.max(...statistics(observed))
    const worst = pairs[statistics(observed).indexOf(statistic)].i
    largest = Math.max(largest, mean(resampled.map((z) => Number(Math.max(...statistics(z)) >= statistic))))
    pValues[worst] = largest
    left = left.filter((i) => i !== worst)
  }
  return pValues
}

describe.each(engines)('the confidence set on %s', (_, api) => {
  const table = lossTable(3, 103, [0.2, 0, 0.35, 0.1, 1])
  const plain = pValuesOf(api, table)

  it('follows the published procedure', () => {
    const options = { resamples: 200, blockLength: 4, seed: 9 }
    const expected = byDefinition(table, options)
    expect(new Set(expected).size).toBeGreaterThan(3)
    expect(pValuesOf(api, table, options)).toEqual(expected)
  })

  it('gives twins and near twins one p-value, and leaves the rest alone', () => {
    const twinned = table.map((row, t) => [...row, row[1], row[2] * (1 + 1e-13 * (t % 3))])
    expect(pValuesOf(api, twinned)).toEqual([...plain, plain[1], plain[2]])
    expect(
      pValuesOf(
        api,
        table.map(([loss]) => [loss, loss]),
      ),
    ).toEqual([1, 1])
  })

  it('excludes a model that is worse by a constant', () => {
    expect(
      pValuesOf(
        api,
        table.map(([loss]) => [loss + 0.01, loss]),
      ),
    ).toEqual([0, 1])
  })

  it('is indifferent to units, order, rows with gaps, and an outlier that all share', () => {
    expect(
      pValuesOf(
        api,
        table.map((row) => row.map((loss) => loss * 1e-90).reverse()),
      ).reverse(),
    ).toEqual(plain)
    expect(pValuesOf(api, [[1, null, 2, 3, 4], ...table])).toEqual(plain)
    const withFirstRow = (loss) =>
      pValuesOf(
        api,
        table.with(
          0,
          plain.map(() => loss),
        ),
      )
    expect(withFirstRow(1e60)).toEqual(withFirstRow(0))
  })

  it('still excludes a bad model beside a wild one', () => {
    const { members } = api.modelConfidenceSet(
      table.map((row, t) => [row[1], row[4], t === 7 ? 1e90 : row[0]]),
    )
    expect(members).toEqual(['f1', 'f3'])
  })

  it('is an option of combine, by the chosen loss and over the scored rows', () => {
    const options = {
      methods: ['mean', 'best', 'inverse-mse:window=20'],
      loss: 'absolute',
      burnIn: 20,
      delay: 4,
    }
    const { results, confidenceSet } = api.combine(panelA, { ...options, confidenceSet: { level: 0.75 } })
    const losses = results.map(({ method, forecast }) => [
      method,
      forecast.map((f, t) => Math.abs(panelA.actual[t] - f)).slice(20),
    ])
    const { models, ...set } = api.modelConfidenceSet(Object.fromEntries(losses), {
      level: 0.75,
      blockLength: 8,
    })
    expect(confidenceSet).toEqual(set)
    expect(results.map(({ mcs }) => mcs)).toEqual(
      models.map(({ pValue }) => ({ pValue, included: pValue >= 0.25 })),
    )
    expectClose(
      models.map(({ loss }) => loss),
      results.map(({ loss }) => loss),
      1e-12,
    )
    expect(api.combine(panelA, options)).not.toHaveProperty('confidenceSet')
  })

  it('takes methods that differ by rounding at a high level for twins', () => {
    const high = mapPanel(panelA, (value) => value + 1e9)
    const { results } = api.combine(high, { methods: ['mean', 'inverse-mse:power=0'], confidenceSet: true })
    expect(results.map(({ mcs }) => mcs.pValue)).toEqual([1, 1])
  })

  it('excludes nothing when there are too few rows, and says so', () => {
    const { results, warnings } = api.combine(panelA, {
      methods: ['mean', 'best'],
      burnIn: 145,
      confidenceSet: true,
    })
    expect(results[1].mcs).toEqual({ pValue: NaN, included: true })
    expect(warnings).toEqual([expect.stringContaining('excludes no method')])
  })
})

it('is the same on both engines, and changes with the seed', () => {
  const data = makePanel({ rows: 200, width: 5, ragged: true })
  const sets = (api, seed) => api.combine(data, { confidenceSet: { seed } }).results.map(({ mcs }) => mcs)
  expect(sets(wasm, 5)).toEqual(sets(reference, 5))
  expect(sets(wasm, 5)).not.toEqual(sets(wasm, 6))
})

it.each([0, 0.3])('covers the best models at about its level, with autocorrelation %d', (persistence) => {
  const sets = range(400).map(
    (seed) =>
      wasm.modelConfidenceSet(lossTable(seed, 400, [0, 0, 0, 0.6], persistence), { resamples: 200, seed })
        .members,
  )
  const coverage = mean(
    sets.map((members) => Number(['f1', 'f2', 'f3'].every((name) => members.includes(name)))),
  )
  expect(coverage).toBeGreaterThan(0.83)
  expect(coverage).toBeLessThan(0.94)
  expect(sets.filter((members) => members.includes('f4'))).toEqual([])
})

it.each([
  [[], 'losses: is empty'],
  [[[1, 2], [3]], 'losses[1]: has 1 value, not 2'],
  [{ a: [1, 2], b: [1] }, 'losses["b"]: has 1 row but losses["a"] has 2'],
  [{ a: [1, 'x'] }, 'losses["a"][1]: must be a number'],
  [[range(1001)], 'the limit is 1000'],
])('refuses a bad table (%#)', (table, message) => {
  expect(() => wasm.modelConfidenceSet(table)).toThrow(message)
})
