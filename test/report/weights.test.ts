import { describe, expect, it } from 'vitest'
import { toSettings } from '../../src/backtest/settings.js'
import { replayWeights } from '../../src/backtest/weight-path.js'
import { wasmEngine as engine } from '../../src/engine/wasm/index.js'
import { wasmModelKernels } from '../../src/engine/wasm/models/index.js'
import { wasmProbabilisticKernels as kernels } from '../../src/engine/wasm/probabilistic/index.js'
import { forecastWithRecord } from '../../src/forecast/forecast.js'
import { combine } from '../../src/index.js'
import { readForecasts } from '../../src/io/read.js'
import { sourceOf } from '../../src/io/source.js'
import { readWithState } from '../../src/io/state/advance.js'
import { settleLearning } from '../../src/io/state/learning.js'
import { resolveMethod } from '../../src/methods/resolve.js'
import { toPanel } from '../../src/panel/from-input.js'
import { combineDistributionInput } from '../../src/probabilistic/backtest/combine-distributions.js'
import {
  combineQuantilePanel,
  readQuantileInput,
} from '../../src/probabilistic/backtest/combine-quantiles.js'
import { weightsInRounds } from '../../src/probabilistic/backtest/round-weights.js'
import { normal } from '../../src/probabilistic/index.js'
import { subjectsOf } from '../../src/report/html/combine/file.js'
import { weightPath, weightsSection } from '../../src/report/html/combine/weights.js'
import { firstStepRun } from '../../src/report/html/forecast/series.js'
import { WeightHistory } from '../../src/report/html/weights.js'
import { combineText } from '../cli/in-process.js'
import { noisyModels } from '../probabilistic/support.js'
import { expectClose as expectWithin, range, sum } from '../support/close.js'
import { makePanel } from '../support/panels.js'
import { seriesCsv } from './support.js'

const expectClose = (got, expected) => expectWithin(got, expected, 1e-9)
const data = makePanel({ rows: 50, ragged: true })
const engines = { core: engine, kernels }

function pathOf(replay, rows: number) {
  const path = new Array(rows).fill(undefined)
  replay((t, weighting) => (path[t] = weighting))
  return path
}

const replayOf = (input, method, timing) => (watch) =>
  replayWeights(engine, toPanel(input), resolveMethod(method).plan, timing, watch)

/** The weighted sums, written out. */
const forecastsFrom = (path, rows) =>
  path.map((own, t) =>
    own ? own.intercept + sum([...rows[t]].map((value, j) => own.weights[j] * (value || 0))) : NaN,
  )

describe('the weights that a report draws', () => {
  it.each([{ delay: 1 }, { delay: 3 }, { delay: 2, train: 20 }])(
    "give back the backtest's forecasts with %o",
    (timing) => {
      for (const method of [
        'auto',
        'median',
        'after',
        'ols',
        'debiased:of=inverse-mse',
        'grouped:groups=2',
      ]) {
        const [{ forecast }] = combine(data, { methods: [method], ...timing }).results
        expectClose(forecastsFrom(pathOf(replayOf(data, method, timing), 50), data.forecasts), forecast)
      }
    },
  )

  it('know an outcome only once its delay has passed', () => {
    const full = makePanel({ rows: 30 })
    const changed = { ...full, actual: full.actual.with(20, 99) }
    const [before, after] = [full, changed].map((input) => pathOf(replayOf(input, 'auto', { delay: 3 }), 30))
    expect(after.slice(0, 23)).toEqual(before.slice(0, 23))
    expect(after[23]).not.toEqual(before[23])
  })

  it('are left out, with the reason, if they do not give back the forecasts', () => {
    const [{ forecast }] = combine(data, { methods: ['after'], delay: 2 }).results
    const sectionFor = (delay) =>
      weightsSection(
        {
          method: 'after',
          plan: undefined,
          panel: toPanel(data),
          forecast,
          replay: replayOf(data, 'after', { delay }),
        },
        'forecast',
        false,
      ).source
    expect(sectionFor(2)).toContain('<svg')
    expect(sectionFor(1)).toContain('did not give back its forecasts')
    expect(sectionFor(1)).not.toContain('<svg')
  })

  it.each([
    ['a pool', { pool: true, delay: 2 }, false],
    ['a frozen pool', { pool: true, train: 12 }, false],
    ['the rows of a state', { delay: 2 }, true],
  ])("give back the command's forecasts for %s", async (_, flags, hasState) => {
    const method = ['ols', 'auto', 'median']
    const lines = seriesCsv(['b', 'a', 'c'], ['x', 'y', 'z'], 24, true).split('\n')
    const printed = (await combineText(lines.join('\n'), { ...flags, method })).series
    const settings = toSettings({ methods: method, delay: flags.delay, train: flags.train })
    const read = (isWanted) =>
      sourceOf('f.csv', lines.filter((line, k) => k === 0 || isWanted(Number(line.split(',')[1]))).join('\n'))
    const { learning } = settleLearning(settings.methods, flags, undefined)
    const day = (source, saved) => readWithState(source, {}, undefined, { name: 's.json', saved }, learning)
    const file = hasState
      ? (
          await day(
            read((t) => t > 20),
            (
              await day(
                read((t) => t <= 20),
                undefined,
              )
            ).state,
          )
        ).file
      : await readForecasts(read(() => true))
    const run = { settings, isDelayGiven: 'delay' in flags, isPooled: 'pool' in flags, isGrowing: hasState }
    subjectsOf(engine, file, run, [{ key: ['c'] }, { key: ['a'] }]).forEach((subject, i) => {
      const { data: own } = [...file.series()][2 - i]
      settings.methods.forEach(({ plan }, k) => {
        const path = pathOf((watch) => subject.replay(plan, watch), 24)
        expectClose(
          forecastsFrom(path, own.forecasts),
          printed[2 - i].results[k].forecast.map((value) => value ?? NaN),
        )
      })
    })
  })

  it("give back a pool of models' one-step forecasts", async () => {
    const options = { horizon: 3, models: ['naive', 'mean', 'drift'] }
    const { record, result } = await forecastWithRecord(engine, wasmModelKernels, makePanel().actual, options)
    const { data: panel } = record.panels[0]
    const run = firstStepRun(engine, 'inverse-mse', record, toPanel(panel))
    expect(weightPath(run).isFaithful).toBe(true)
    expectClose(pathOf(run.replay, panel.actual.length).at(-1).weights, result.results[0].weights[0])
  })

  it("give back each round's quantiles", () => {
    const input = noisyModels(15, [0.2, 1, 3])
    const [panel, settings] = readQuantileInput(input, { methods: ['online'], delay: 2 })
    const [{ quantiles }] = combineQuantilePanel(engines, panel, settings).results
    const path = weightsInRounds(engines, panel, settings.methods[0].plan, range(15))
    const columns = Object.values(input.forecasts)
    expectClose(
      path.map((weights, t) => sum(columns.map((column, j) => weights[j] * column[t][0]))),
      quantiles.map(([first]) => first),
    )
    expect(path[14][0]).toBeGreaterThan(0.4)
  })

  it("give back each round's pooled mean", () => {
    const { actual, forecasts } = makePanel({ rows: 15, width: 2 })
    const columns = range(2).map((j) => [`m${j}`, forecasts.map((row) => normal(row[j], 1))])
    const { panel, result } = combineDistributionInput(
      engines,
      { actual, forecasts: Object.fromEntries(columns) },
      { methods: ['bma'], delay: 2 },
    )
    const [{ spec, forecast }] = result.results
    const path = weightsInRounds(engines, panel, spec, range(15)).map((weights) => ({
      weights,
      intercept: 0,
    }))
    expectClose(
      forecastsFrom(path, forecasts),
      forecast.map(({ mean }) => mean),
    )
  })

  it('are averaged within stretches of a long history, and blank for the absent', () => {
    const history = new WeightHistory(['a', 'b'], range(1001))
    for (const t of range(1001)) history.add(t, [t, t < 500 ? 1 : 0], (j) => j === 0 || t < 500)
    expectClose(
      [...history.of(0)],
      history.spans.map(([from, to]) => (from + to - 1) / 2),
    )
    expect([history.of(1)[0], history.of(1).at(-1)]).toEqual([1, NaN])
  })
})
