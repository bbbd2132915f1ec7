import { describe, expect, it } from 'vitest'
import { simulate } from '../../src/index.js'
import { miller } from '../../src/studies/miller.js'
import { qian } from '../../src/studies/qian.js'
import { runStudy } from '../../src/studies/study.js'
import { zhao } from '../../src/studies/zhao.js'

async function reproduce(experiments) {
  const { tables, series } = await runStudy(experiments, (scenarios) =>
    Promise.all(scenarios.map((scenario) => simulate(scenario, { threads: 1 }))),
  )
  return { cells: tables.flatMap(({ cells }) => cells), series }
}

const find = (cells, keys) =>
  cells.find((cell) => Object.entries(keys).every(([key, value]) => cell[key] === value))

describe('Zhao', () => {
  it('has every exercise within 3% of the tables', async () => {
    const { cells, series } = await reproduce([
      ...zhao({ exercise: ['2', '3', '4', '5', '6', '7'], forecasters: 5, window: 24, draws: 2400 }),
      ...zhao({ exercise: ['2-1', '7-1'], forecasters: 30, window: 60, draws: 500 }),
    ])
    const published = cells.filter((cell) => cell.published !== undefined)
    expect(published).toHaveLength(26 * 6)
    expect(published.filter(({ value, published }) => Math.abs(value / published - 1) > 0.03)).toEqual([])
    // Figure 5: the break at period 180 shows, and Bates-Granger has recovered one window later.
    const { values } = find(series, { figure: 5, method: 'BG' })
    expect(values[191]).toBeGreaterThan(values[179] + 0.02)
    expect(values[230]).toBeCloseTo(values[179], 2)
  })

  it("misses exercise 5-2 with the text's toss for each forecaster", async () => {
    const { cells } = await reproduce(
      zhao({ exercise: ['5-2'], forecasters: 30, window: 24, draws: 100, toss: 'forecaster' }),
    )
    const { value, published } = find(cells, { method: 'SAFTER' })
    expect(value / published).toBeLessThan(0.7)
  })
})

describe('Miller, Clemen and Winkler', () => {
  it('is within 0.01 of the independent simulation', async () => {
    const { cells } = await reproduce(miller({ run: ['4', '9', '11'], replications: 10_000 }))
    expect(cells).toHaveLength(90)
    expect(cells.filter(({ value, independent }) => !(Math.abs(value - independent) < 0.01))).toEqual([])
  })

  it('has the mean start ahead and fall behind in the first extension, as the paper says', async () => {
    const { cells } = await reproduce(miller({ run: ['e1'], replications: 2000 }))
    const lead = (span) => find(cells, { span, method: 'N' }).value - find(cells, { span, method: 'A' }).value
    expect([Math.sign(lead('20_29')), Math.sign(lead('91_100'))]).toEqual([1, -1])
  })
})

describe('Qian and others', () => {
  it('has Table 2 and the limits within 0.03', async () => {
    const { cells } = await reproduce(qian({ part: ['limits', 'table2'], replications: 400 }))
    expect(cells).toHaveLength(66)
    expect(cells.filter(({ value, published }) => !(Math.abs(value - published) < 0.03))).toEqual([])
  })

  it('has the orderings of the text', async () => {
    const { cells } = await reproduce(qian({ part: ['cases', 'table1'], replications: 150 }))
    for (const predictors of ['iid', 'ar1']) {
      const at = (number, signalToNoise, method) =>
        find(cells, { case: number, predictors, signalToNoise, method }).value
      expect(at(1, 5, 'AFTER')).toBeLessThan(at(1, 5, 'LinReg'))
      expect(at(1, 0.05, 'LinReg')).toBeGreaterThan(1)
      expect(at(2, 5, 'AFTER')).toBeGreaterThan(1)
      expect(at(2, 5, 'mAFTER')).toBeLessThan(0.75)
      for (const number of [3, 4, 5]) expect(at(number, 5, 'SA')).toBeGreaterThan(at(number, 5, 'AFTER'))
    }
    const [all, recent] = [null, 20].map(
      (window) => (method) => find(cells, { table: 1, window, method }).value,
    )
    expect(recent('LinReg')).toBeGreaterThan(all('LinReg'))
    expect(recent('AFTER')).toBeLessThan(all('AFTER'))
  })
})
