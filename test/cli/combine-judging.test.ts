import { describe, expect, it } from 'vitest'
import { combine } from '../../src/index.js'
import { describeSeries } from '../../src/report/series-text.js'
import { range } from '../support/close.js'
import { throughJson } from '../support/engines.js'
import { makePanel } from '../support/panels.js'
import { combineText, csv } from './in-process.js'
import { blendcast } from './run.js'

const methods = ['mean', 'median', 'after']
const panel = makePanel({ rows: 40, width: 3 })
const seriesOf = (count: number, rows: number) =>
  csv(
    'series,t,actual,f1,f2,f3',
    range(count).flatMap((s) =>
      range(rows).map((t) => [`s${s}`, t + 1, panel.actual[t] + s / 100, ...panel.forecasts[t]]),
    ),
  )
const textOf = (result: ReturnType<typeof combine>) =>
  describeSeries({ id: null, key: [], delay: 1, result }, false)

describe('judging', () => {
  it("gives the library's results for the same options", async () => {
    const shared = { loss: 'pinball:tau=0.9', season: 4 }
    const { series } = await combineText(seriesOf(1, 40), {
      method: methods,
      ...shared,
      mcs: 0.75,
      switches: 1,
    })
    const expected = combine(panel, {
      methods,
      ...shared,
      confidenceSet: { level: 0.75 },
      oracles: { switches: 1 },
    })
    expect(series[0].results).toEqual(throughJson(expected.results))
    expect(series[0].oracles).toMatchObject({ attainable: false, switching: { switches: 1 } })
  })

  it('finds the confidence set unasked for up to 200 series', async () => {
    const first = async (count: number, mcs?: number) =>
      (await combineText(seriesOf(count, 2), { method: ['mean'], mcs })).series[0]
    expect(await first(200)).toMatchObject({ confidenceSet: { level: 0.9 }, warnings: [] })
    expect(await first(201)).not.toHaveProperty('confidenceSet')
    expect((await first(201, 0.8)).warnings[0]).toContain('needs 10 scored rows')
  })

  it('ranks by the chosen loss, and marks the set and the oracles', () => {
    const data = {
      actual: range(40).map(() => 0),
      forecasts: range(40).map((t) => [-1 - (t % 3) / 10, 2, 3]),
    }
    const options = { methods: ['best', 'median'], burnIn: 1, confidenceSet: true, oracles: true }
    const text = textOf(combine(data, { ...options, loss: 'pinball:tau=0.9' }))
    expect(text).toMatch(/MCS p\n +median .*\* 1\.000\n +best [^*]*\n\nThe loss is pinball:tau=0\.9/)
    expect(text).toMatch(/NOT ATTAINABLE[^]*Regret[^]*Latest weights of median/)
  })

  it('answers with auto even where another method wins', () => {
    const result = combine(
      { actual: [2, 4, null], forecasts: { a: [1, 3, 5], b: [5, 9, 7] } },
      { methods: ['best', 'mean'] },
    )
    Object.assign(result.results[1], { method: 'auto', explanation: 'Too few rows to leave the mean.' })
    expect(textOf(result)).toMatch(
      /best .*\n +auto [^]*Too few rows[^]*weights of auto:\n +a +0\.500[^]*by auto .*\n +3 +6\.0000/,
    )
  })
})

describe.concurrent('many series', () => {
  it('are the same bytes on one thread and on two', async () => {
    const input = `${seriesOf(300, 30)}s7,99,oops,1,2,3\nshort,1,1,1,2,3\n`
    const [one, two] = await Promise.all(
      ['1', '2'].map((threads) =>
        blendcast(['combine', '-', '--json', '--burn-in', '2', '--threads', threads], input),
      ),
    )
    expect(two).toEqual(one)
    expect(JSON.parse(two.stdout).skipped.map(({ id }) => id)).toEqual(['s7', 'short'])
  })

  it('get the advice to pool when they are short, and a count of confidence sets', async () => {
    const { stdout, stderr } = await blendcast(['combine', '-', '--oracles'], seriesOf(9, 12))
    expect(stderr).toContain('--pool learns from all')
    expect(stdout).toMatch(/in the MCS\n.* of 9 +\d of 9\n[^]*NOT ATTAINABLE/)
  })
})
