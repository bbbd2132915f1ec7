import { describe, expect, it } from 'vitest'
import { testByRounds } from '../../src/evaluate/overlap-test.js'
import { InputError, combine, simulate } from '../../src/index.js'
import { scheduleOf } from '../../src/probabilistic/backtest/schedule.js'
import { combineQuantiles } from '../../src/probabilistic/index.js'
import { thinned, within } from '../../src/report/html/charts/thin.js'
import { correlation } from '../../src/report/html/combine/correlations.js'
import { runningTotal } from '../../src/report/html/cumulative.js'
import { combineReport, fileReport, quantileReport, simulationReport } from '../../src/report/html/index.js'
import { intervalOf, luckClause } from '../../src/report/html/luck.js'
import { Overview } from '../../src/report/html/overview.js'
import { taskLayout } from '../../src/report/html/probabilistic/layout.js'
import { overlapOf } from '../../src/report/html/probabilistic/page.js'
import { noisyModels } from '../probabilistic/support.js'
import { range, sum } from '../support/close.js'
import { makePanel, randomSource } from '../support/panels.js'
import { pageOf, seriesCsv } from './support.js'

const HOSTILE = '</script><img src=x onerror=alert(1)>'
const full = makePanel({ rows: 40, width: 2 })
const open = { ...full, actual: full.actual.with(39, NaN) }

describe('the answer', () => {
  it("gives auto's next forecast, its gain and its test", async () => {
    const options = { methods: ['ols', 'auto'], delay: 2 }
    const { forecast, relativeLoss, dm } = combine(open, options).results[1]
    const { lead } = pageOf(await combineReport(open, options))
    expect(lead).toContain(`Use auto: it forecasts ${forecast[39].toFixed(3)} for 40. Over 39 rows`)
    expect(lead).toContain(
      `${(100 * Math.abs(1 - relativeLoss)).toFixed(1)}% ${relativeLoss < 1 ? 'below' : 'above'}`,
    )
    expect(lead).toContain(`p = ${Math.min(dm.pValue, 1 - dm.pValue).toFixed(3)}`)
  })

  it('sends the reader to the average when the method did worse', async () => {
    const forecasts = open.actual.map((value, t) =>
      [1, -1].map((side) => (value || 7) + side * (1 + t / 40) + (t === 39 ? 0 : 0.1)),
    )
    const { lead } = pageOf(await combineReport({ ...open, forecasts }, { methods: ['best'] }))
    expect(lead).toContain('Use the plain average: it forecasts 7.0000 for 40.')
  })

  it('says that a winner was picked afterwards, and makes its test allow for that', async () => {
    const forecasts = full.forecasts.map(([first, second]) => [first, second + 2])
    const methods = ['mean', 'best', 'after', 'inverse-mse']
    const [winner] = combine({ ...full, forecasts }, { methods }).results.sort((a, b) => a.loss - b.loss)
    const { lead } = pageOf(await combineReport({ ...full, forecasts }, { methods }))
    expect(lead).toContain(`${winner.method} did best of the 4 methods tried`)
    expect(lead).toContain('allowing for the pick among 3 methods')
    expect(luckClause({ ratio: 0.9, pValue: 0.02, pickedFrom: 1 })).toContain(
      'unlikely to be luck (p = 0.020)',
    )
    expect(luckClause({ ratio: 0.9, pValue: 0.02, pickedFrom: 3 })).toContain(
      'cannot be told from luck (p = 0.060',
    )
  })

  it('warns of a delay that looks ahead before anything else', async () => {
    const lines = range(12).map((t) => `${t + 1},3,${t % 3},${t % 4},${t % 5}`)
    const file = new Blob([['period,horizon,actual,a,b', ...lines].join('\n')])
    const { document } = pageOf(await fileReport(file, { delay: 1, methods: ['median'] }))
    expect(document.querySelector('header').nextElementSibling.textContent).toContain('--delay 1 looks ahead')
  })

  it('gives the relative score of quantiles, and no test on a single round', async () => {
    const input = { ...noisyModels(30, [0.2, 3]), origins: range(30).fill(0), known: range(30).fill(1) }
    const methods = [{ method: 'mean', weights: { m0: 3, m1: 1 } }]
    const [{ relativeWis }] = combineQuantiles(input, { methods }).results
    const { lead } = pageOf(await quantileReport(input, { methods }))
    expect(lead).toContain(
      `30 forecasts in 1 round, its WIS was ${(100 - 100 * relativeWis).toFixed(1)}% below`,
    )
    expect(lead).toContain('too little to go on')
  })

  it('calls a simulated lead clear only when it is', async () => {
    const leadOf = async (methods) =>
      pageOf(
        await simulationReport(
          await simulate(
            { world: { forecasters: 2, periods: 12, bias: [0, 4] }, methods, draws: 50 },
            { threads: 1 },
          ),
        ),
      ).lead
    expect(await leadOf(['mean', 'best'])).toMatch(/best does best.*Its lead over mean is clear/)
    expect(await leadOf(['best', 'best:window=10'])).toContain('could be noise')
  })
})

describe('many series', () => {
  const standings = range(101).map((s) => ({
    id: `s${s}`,
    ratios: [1, 0.5 + ((37 * s) % 101) / 100],
    pValues: [NaN, s < 7 ? 0.01 : 0.5],
    next: () => undefined,
  }))
  const overview = new Overview({
    methods: ['mean', 'auto'],
    preferred: 1,
    rivals: 1,
    loss: { long: 'loss', short: 'loss' },
    standings,
  })

  it('are drawn from the best to the worst, and the page says how few', () => {
    expect([...overview.inDetail().keys()].map((s) => standings[s].ratios[1])).toEqual([
      0.5, 0.75, 1, 1.25, 1.5,
    ])
    const text = [overview.sections(() => false)]
      .flat(9)
      .map((piece) => piece.source)
      .join('')
    const mean = Math.exp(sum(standings.map(({ ratios }) => Math.log(ratios[1]))) / 101)
    for (const phrase of [
      '5 of the 101 series',
      mean.toFixed(3),
      '50 of 101',
      'gains clearly in 7',
      'about 5 of each',
    ])
      expect(text).toContain(phrase)
  })

  it("keep users' names as text", async () => {
    const file = new File([seriesCsv([HOSTILE, 'b'], [HOSTILE, '"&amp;'], 14)], HOSTILE)
    const { document, textsOf } = pageOf(await fileReport(file, { methods: ['best'] }))
    expect(document.querySelectorAll('img, script').length).toBe(0)
    for (const selector of ['h1', 'summary bdi', 'tbody th', 'svg title'])
      expect(textsOf(selector)).toContain(HOSTILE)
    expect(textsOf('tbody th')).toContain('"&amp;')
  })
})

describe('what is drawn', () => {
  it('has an interval that leaves out 1 exactly when the test passes', () => {
    // Student's t with 20 degrees of freedom has 5% beyond 1.7247.
    expect(intervalOf(0.8, { statistic: -1.7247 }, 21).high).toBeCloseTo(1, 4)
    expect(intervalOf(0.8, { statistic: -3.4494 }, 21).low).toBeCloseTo(0.7, 4)
  })

  it('keeps the spikes and gaps of a long line', () => {
    const values = range(10_000).map((t) => (t === 4321 ? 9 : t >= 7000 && t < 7500 ? NaN : 0))
    const points = thinned(values, 100)
    expect(points.length).toBeLessThanOrEqual(200)
    expect(points).toContainEqual([4321, 9])
    expect(points).toContainEqual([7000, NaN])
  })

  it('ends a line where it leaves the scale', () => {
    const points = [0, 4, 0].map((y, x) => [x, y])
    expect(within(points, [0, 1]).map(([x, y]) => `${x} ${y}`)).toEqual([
      '0 0',
      '0.25 1',
      '1 NaN',
      '1.75 1',
      '2 0',
    ])
  })

  it('holds a running total level over rows that are not scored', () => {
    expect([...runningTotal(5, (t) => [NaN, 2, NaN, -3, NaN][t])]).toEqual([NaN, 2, 2, -1, NaN])
  })

  it('correlates errors over the rows that a pair shares, at any level', () => {
    const first = Float64Array.from(range(13), (t) => (t < 12 ? 1e9 + (t % 2) : NaN))
    const second = Float64Array.from(range(13), (t) => (t % 2) + ((t >> 1) % 2))
    expect(correlation(first, second)).toBeCloseTo(Math.SQRT1_2, 6)
    expect(correlation(first.slice(3), second.slice(3))).toBeNaN()
  })

  it("shows each period's latest forecast, in order of time", () => {
    const labels = ['2 x Mar', '1 x Mar', '1 x Feb', '1 y Feb'].map((task) => task.split(' '))
    const dates = { origin: 0, target: 2, starts: [3, 3, 2, 2] }
    const { tracks } = taskLayout(
      { names: ['origin', 'place', 'target'], labels },
      dates,
      scheduleOf([1, 0, 0, 0], [2, 2, 1, 1]),
    )
    expect(tracks).toEqual([
      { name: 'place x', periods: ['Feb', 'Mar'], rows: [2, 0] },
      { name: 'place y', periods: ['Feb'], rows: [3] },
    ])
  })

  it.each([
    ['one row', { actual: [null], forecasts: [[1, 2]] }],
    ['perfect constants', { actual: range(30).fill(1e9), forecasts: range(30).map(() => [1e9, 1e9]) }],
    ['a wild outlier', { ...full, forecasts: full.forecasts.with(20, [1e90, null]) }],
  ])('has no hole with %s', async (_, data) => {
    const html = await combineReport(data, { methods: ['auto', 'best'] })
    expect(html).toContain('<svg')
    expect(html).not.toMatch(/NaN|undefined|Infinity/)
  })

  it('has no weights for trees, and says why', async () => {
    const page = pageOf(await combineReport(full, { methods: ['forest:trees=2'] }))
    expect(page.section('Weights')).toContain('does not forecast by a weighted sum')
  })
})

describe('the test by rounds', () => {
  it('takes its overlap from how long outcomes take to be known', () => {
    expect(overlapOf(scheduleOf([0, 1, 2, 3, 4], [3, 2, 4, 9, 9]), [1, 1, 1, 1, 1])).toBe(3)
  })

  it('seldom passes luck, even when the rounds overlap', () => {
    const { normal } = randomSource(3)
    const passes = (gain, overlap) =>
      range(1000).filter(() => {
        const shocks = range(36).map(normal)
        return (
          testByRounds(
            range(30).map((t) => sum(shocks.slice(t, t + 6)) - gain),
            overlap,
          ).pValue < 0.05
        )
      }).length / 1000
    expect(passes(0, 6)).toBeLessThan(0.07)
    expect(passes(0, 1)).toBeGreaterThan(0.2)
    expect(passes(4, 6)).toBeGreaterThan(0.7)
  })
})

it.each([
  [() => combineReport(full, { title: 3 }), 'title'],
  [() => combineReport(full, { dealy: 2 }), 'options'],
  [() => fileReport('a,b'), 'file'],
  [() => fileReport(new Blob(['a']), { pool: 'yes' }), 'pool'],
  [() => simulationReport({}), 'result'],
])('refuses bad input %#', async (call, place) => {
  const error = await call().catch((thrown) => thrown)
  expect(error).toBeInstanceOf(InputError)
  expect(error.place).toBe(place)
})
