import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { referenceModelKernels } from '../../src/engine/reference/models/index.js'
import { wasmEngine } from '../../src/engine/wasm/index.js'
import { wasmModelKernels } from '../../src/engine/wasm/models/index.js'
import { bivariatePanel } from '../../src/forecast/bivariate/panel.js'
import { readHistories } from '../../src/io/history/read.js'
import { sourceOf } from '../../src/io/source.js'
import { timmermannBivariate } from '../../src/studies/timmermann-bivariate.js'
import { alignVariables } from '../../src/studies/timmermann-variables.js'
import { noise } from '../forecast/fforma-series.js'
import { expectClose, mean, range, sum } from '../support/close.js'

const stored = JSON.parse(readFileSync('test/fixtures/fforma/bivariate.json', 'utf8'))
const [y, x, forecasts] = [stored.y, stored.x, stored.forecasts].map((list) =>
  Float64Array.from(list, (value) => value ?? NaN),
)
const variables = new Map(range(5).map((seed) => [`v${seed}`, noise(seed + 1, 70)]))

describe.each([
  ['wasm', wasmModelKernels],
  ['reference', referenceModelKernels],
])('bivariate autoregressions in %s', (_, kernels) => {
  it("match R's lm and BIC at every origin, across gaps", () => {
    expectClose(kernels.bivariateForecasts(y, x, 2, 20), forecasts, 1e-10)
  })

  it('use nothing later than a horizon before their row', () => {
    const changed = new Map(
      [...variables].map(([name, values]) => [name, values.map((value, t) => (t < 50 ? value : 9))]),
    )
    const [before, after] = [variables, changed].map(
      (all) => bivariatePanel(kernels, all, all.get('v0'), 4).forecasts.v1,
    )
    expect(after.slice(0, 54)).toEqual(before.slice(0, 54))
    expect(after[54]).not.toBe(before[54])
  })

  it('forecast a constant from a constant', () => {
    const constant = new Float64Array(30).fill(7)
    expect(kernels.bivariateForecasts(constant, constant, 1, 20).at(-1)).toBe(7)
  })
})

describe("Timmermann's Table 2", () => {
  it('has the MSE of the mean over that of the previous best, averaged over variables', () => {
    const ratios = [...variables.values()].map((actual) => {
      const models = Object.values(bivariatePanel(wasmModelKernels, variables, actual, 2).forecasts)
      const rows = range(70).filter((t) => !Number.isNaN(models[0][t]))
      const record = (model, t) => sum(rows.filter((s) => s <= t - 2).map((s) => (actual[s] - model[s]) ** 2))
      const loss = (forecastAt) => sum(rows.slice(9).map((t) => (actual[t] - forecastAt(t)) ** 2))
      const best = (t) => models.toSorted((a, b) => record(a, t) - record(b, t))[0][t]
      return loss((t) => mean(models.map((model) => model[t]))) / loss(best)
    })
    const { cells } = timmermannBivariate(wasmEngine, wasmModelKernels, variables, 'table')
    expect(cells).toHaveLength(32)
    expect(cells.find(({ horizon, method }) => horizon === 2 && method === 'Mean').value).toBeCloseTo(
      mean(ratios),
      10,
    )
  })

  it('refuses a table that is too short or too narrow', () => {
    const run = (entries) => () =>
      timmermannBivariate(wasmEngine, wasmModelKernels, new Map(entries), 'table')
    expect(run([...variables].slice(3))).toThrow('has 2 variables')
    expect(run([...variables].map(([name, values]) => [name, values.slice(0, 39)]))).toThrow(
      'at least 40 periods',
    )
  })

  it('lines up variables that start and end apart', async () => {
    const align = async (text) => alignVariables(await readHistories(sourceOf('a.csv', text), {}), 'a.csv')
    const lined = await align('quarter,a,b\n2000Q1,1,\n2000Q2,2,5\n2000Q3,3,6\n2000Q4,,7\n2001Q1,,8\n')
    expect([...lined.values()].map((values) => [...values])).toEqual([
      [1, 2, 3, NaN, NaN],
      [NaN, 5, 6, 7, 8],
    ])
    await expect(align('id,date,y\na,2000Q1,1\na,2000Q2,2\nb,2000-05,1\nb,2000-06,2\n')).rejects.toThrow(
      'cannot be lined up',
    )
  })
})
