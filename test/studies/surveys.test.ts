import { beforeAll, describe, expect, it } from 'vitest'
import { wasmEngine } from '../../src/engine/wasm/index.js'
import { sourceOf } from '../../src/io/source.js'
import { qianSurveys } from '../../src/studies/qian-surveys.js'
import { meanRatio, mseRatio, withStandardError } from '../../src/studies/surveys-ratio.js'
import { zhaoSurveys } from '../../src/studies/zhao-surveys.js'
import { expectClose, mean, range, sum } from '../support/close.js'
import { randomSource } from '../support/panels.js'

const { normal } = randomSource(7)
const quarter = (t) => `${1968 + ((t + 3) >> 2)}Q${((t + 3) % 4) + 1}`
const LATE = range(60).map((t) => t + 125)
const SURVEYS = [...range(89), ...LATE]
/** Three regulars, by horizon and survey. Every outcome is 0, so a forecast is its own error. */
const regulars = range(4).map(() => range(185).map(() => range(3).map((j) => (1 + j) * normal())))

/** With a visitor who answers the first 30 surveys from 2000, if asked for. */
function survey({ hasVisitor = false, surveys = SURVEYS } = {}) {
  const lines = surveys.flatMap((t) =>
    range(4).flatMap((h) =>
      [...regulars[h][t], ...(hasVisitor && t >= 125 && t < 155 ? [9] : [])].map(
        (forecast, j) => `${quarter(t)},${quarter(t + h)},${h},${j + 1},${forecast},0`,
      ),
    ),
  )
  const text = ['survey,target,horizon,forecaster,forecast,actual', ...lines].join('\n')
  return async (name) => sourceOf(name, text)
}

const cellsOf = ({ tables }) => tables.flatMap(({ cells }) => cells)
const find = (cells, keys) => cells.find((cell) => Object.keys(keys).every((key) => cell[key] === keys[key]))

/** Bates and Granger's relative MSE, written out. */
function inverseMse(rows, delay, window, burnIn) {
  const squares = rows.map((row, t) => {
    const known = rows.slice(0, Math.max(t + 1 - delay, 0)).slice(-window)
    const shares = row.map((_, j) => (known.length ? 1 / sum(known.map((past) => past[j] ** 2)) : 1))
    return (sum(row.map((forecast, j) => forecast * shares[j])) / sum(shares)) ** 2
  })
  return sum(squares.slice(burnIn)) / sum(rows.slice(burnIn).map((row) => mean(row) ** 2))
}

/** Three groups of one: each row in the order of the latest 20 known rows' squared errors. */
function ranked(rows, learnedBefore) {
  return rows.map((row, t) => {
    const known = rows.slice(0, Math.max(learnedBefore(t), 0)).slice(-20)
    const loss = (j) => sum(known.map((past) => past[j] ** 2))
    const order = range(3).sort((a, b) => loss(a) - loss(b))
    return order.map((j) => (known.length ? row[j] : mean(row)))
  })
}

describe("Zhao's Table 7", () => {
  let findings, cells
  beforeAll(async () => {
    findings = await zhaoSurveys(wasmEngine, survey({ hasVisitor: true }))
    cells = cellsOf(findings)
  })

  it('has every published cell under each design, and labels hindsight', () => {
    expect(findings.tables.map(({ cells }) => cells.length)).toEqual([168, 168, 168, 168])
    expect(findings.tables.map(({ title }) => title.includes('looks ahead'))).toEqual([
      true,
      true,
      true,
      false,
    ])
    expect(cells.every((c) => c.table === 7 && c.value > 0 && c.standardError > 0 && c.published > 0)).toBe(
      true,
    )
    expect(find(cells, { variable: 'CPI', horizon: 0, method: 'SAFTER' }).published).toBe(0.697)
    expect(find(cells, { variable: 'UNEMP', sample: '1968-90', horizon: 3, method: 'SAN2' }).published).toBe(
      0.947,
    )
  })

  it.each([
    ['paper', 1],
    ['honest', 3],
  ])('matches recent best among the regulars, worked out directly, with the %s delay', (delay, lag) => {
    const rows = LATE.map((t) => regulars[2][t])
    const [learned, shown] = [ranked(rows, (t) => t), ranked(rows, (t) => t + 1 - lag)]
    const squares = shown.map((row, t) => {
      const sizes = learned[t - lag]?.map(Math.abs) ?? [0, 0, 0]
      return mean(row.filter((_, g) => sizes[g] === Math.min(...sizes))) ** 2
    })
    const cell = find(cells, { variable: 'CPI', horizon: 2, method: 'RB', screen: 'whole-sample', delay })
    expectClose([cell.value], [sum(squares) / sum(rows.map((row) => mean(row) ** 2))], 1e-10)
  })

  it('cannot know in real time that a forecaster will leave', () => {
    const value = (sample, screen) => find(cells, { variable: 'RGDP', sample, screen, method: 'BG' }).value
    expectClose([value('1968-90', 'real-time')], [value('1968-90', 'whole-sample')], 1e-12)
    expect(value('2000-14', 'real-time')).toBeLessThan(0.8 * value('2000-14', 'whole-sample'))
  })

  it('names the survey that a file lacks', async () => {
    const open = survey({ surveys: SURVEYS.filter((t) => t !== 130) })
    await expect(zhaoSurveys(wasmEngine, open)).rejects.toThrow(/CPI.csv, horizon 0.*has no survey of 2001Q2/)
  })
})

it("averages Qian's Tables 3 and 4 over the horizons, after 20 rows", async () => {
  const cells = cellsOf(await qianSurveys(wasmEngine, survey()))
  expect(cells.length).toBe(2 * 4 * 3 * 2 * 4)
  expect(find(cells, { table: 4, variable: 'RGDP', imputation: 'SA', method: 'LinReg' }).published).toBe(3.03)
  for (const { table, delay, value } of cells.filter(({ method }) => method === 'BG')) {
    const byHorizon = regulars.map((rows, h) =>
      inverseMse(
        table === 3 ? rows.slice(0, 89) : rows.slice(125, 181),
        delay === 'paper' ? 1 : h + 1,
        99,
        20,
      ),
    )
    expectClose([value], [mean(byHorizon)], 1e-10)
  }
})

it('gives a ratio of MSEs its Newey-West standard error', () => {
  // Losses of 4 and 0 against 1 and 1: the ratio is 2, and the influences are 1 and -1, two quarters apart.
  const ratio = mseRatio([2, NaN, 0], [1, NaN, -1])
  const { value, standardError } = withStandardError(ratio)
  expectClose([value, standardError], [2, Math.sqrt(2 - 2 * 0.6)], 1e-15)
  const opposite = mseRatio([0, NaN, 2], [1, NaN, 1])
  expect(withStandardError(meanRatio([ratio, opposite]))).toEqual({ value: 2, standardError: 0 })
})
