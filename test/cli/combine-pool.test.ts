import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { expectClose, range } from '../support/close.js'
import { makePanel, randomSource } from '../support/panels.js'
import { combineText, csv, forecastsOf, type Flags } from './in-process.js'

const HEADER = 'series,t,actual,a,b,c'
const METHODS = ['auto', 'mean', 'inverse-mse', 'after', 'ols', 'mlpol', 'best:window=5']
type Row = [series: string, t: number, ...numbers: number[]]

const pooled = (rows: (string | number)[][], flags: Flags = {}, header = HEADER) =>
  combineText(csv(header, rows), { pool: true, method: METHODS, ...flags })

/** Series that start at different times, one of them on periods between the others'. */
function staggered(seed: number): Row[] {
  return [0, 4, 10, 1].flatMap((start, s) => {
    const { actual, forecasts } = makePanel({ seed: seed + s, rows: 14, width: 3, ragged: s % 2 === 1 })
    return actual.map((outcome, t): Row => [`s${s}`, start + 2 * t, outcome, ...forecasts[t]])
  })
}

describe('--pool', () => {
  it('never looks ahead, in any series', async () => {
    const property = fc.asyncProperty(
      fc.nat(1e6),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 4, max: 24 }),
      async (seed, delay, now) => {
        const rows = staggered(seed)
        const altered = rows.map(([series, t, outcome, ...forecasts]) => [
          series,
          t,
          t > now - 2 * delay ? (t % 3 === 0 ? NaN : 900 * Math.sin(t)) : outcome,
          ...forecasts.map((value, j) => (t > now ? 500 * Math.cos(t + j) : value)),
        ])
        const upToNow = async (given: (string | number)[][]) =>
          Object.entries(forecastsOf(await pooled(given, { delay }))).filter(
            ([key]) => +key.split(' ')[1] <= now,
          )
        expect(await upToNow(altered)).toEqual(await upToNow(rows))
      },
    )
    await fc.assert(property, { seed: 1, numRuns: 25 })
  })

  it('learns from exactly the outcomes up to the cutoff, at the same horizon', async () => {
    const rows = (isBRight: (ds: number, h: number) => boolean) => [
      ...[1, 2, 3, 4].flatMap((cutoff) =>
        [1, 2].map((h) => ['old', cutoff, cutoff + h, isBRight(cutoff + h, h) ? 100 : 4.9, 0, 10]),
      ),
      ...[1, 2].map((h) => ['new', 4, 4 + h, '', 0, 10]),
    ]
    const newcomer = async (isBRight: (ds: number, h: number) => boolean) =>
      forecastsOf(await pooled(rows(isBRight), { method: ['best'] }, 'unique_id,cutoff,ds,y,a,b'))[
        'new/h=2 6'
      ][0]
    expect(await newcomer((ds, h) => ds > 4 || h === 1)).toBe(0)
    expect(await newcomer((ds) => ds === 4)).toBe(10)
  })

  it('gives a new series the weights of the others, by name', async () => {
    const { normal } = randomSource(3)
    const rows = range(30).flatMap((s) =>
      range(3).flatMap((t) => [
        [`s${s}`, t, 'good', normal() / 10, 0],
        [`s${s}`, t, 'poor', normal(), 0],
      ]),
    )
    rows.push(['new', 3, 'poor', 9, ''], ['new', 3, 'good', 1, ''])
    rows.push(['s0', 3, 'another', 1, ''], ['s0', 3, 'good', 1, ''])
    const { series } = await pooled(rows, { method: ['best'] }, 'series,t,model,forecast,actual')
    expect(series.at(-1)).toMatchObject({
      forecasters: ['good', 'poor'],
      results: [{ forecast: [1], weights: [1, 0] }],
    })
  })

  it('is unmoved by the size of a series, the order of the file and the engine', async () => {
    const rows = staggered(5)
    const expected = forecastsOf(await pooled(rows))
    const rescaled = rows.map(([series, t, ...numbers]) => [
      series,
      t,
      ...numbers.map((value) => (series === 's1' ? 1e6 * value : value)),
    ])
    const got = forecastsOf(await pooled(rescaled.toReversed(), { engine: 'reference' }))
    for (const [key, values] of Object.entries(expected)) {
      expectClose(
        got[key].map((value) => value / (key.startsWith('s1') ? 1e6 : 1)),
        values.map(Number),
        1e-7,
      )
    }
  })

  it.each([1, 2])(
    'is the plain backtest of one series whose errors keep their size, at delay %i',
    async (delay) => {
      const rows = range(30).map((t) => [
        's',
        t,
        10 + t,
        10 + t + Math.sin(t),
        10 + t - (2 - Math.abs(Math.sin(t))),
      ])
      const [together, alone] = await Promise.all(
        [true, false].map(
          async (pool) =>
            (await pooled(rows, { pool, delay, train: 20 + delay }, 'series,t,actual,a,b')).series[0],
        ),
      )
      together.results.forEach(({ forecast, weights, intercept }, k) => {
        const own = alone.results[k]
        expectClose(
          [...forecast, ...weights, intercept],
          [...own.forecast, ...own.weights, own.intercept],
          1e-8,
        )
      })
    },
  )

  it('stays finite beside a series of zeros and a perfect one', async () => {
    const flat = range(20).flatMap((t) => [
      ['zero', t, 0, 0, 0, 0],
      ['perfect', t, 1e9, 1e9, 1e9, 1e9],
    ])
    const result = await pooled([...staggered(2).filter(([series]) => series === 's0'), ...flat])
    expect(Object.values(forecastsOf(result)).flat().every(Number.isFinite)).toBe(true)
    expect(result.warnings).toContain('pool one frequency at a time')
  })

  it('refuses series that cannot be put in one order of time', async () => {
    await expect(pooled([['x', 1, 2, 3]], {}, 'series,actual,a,b')).rejects.toThrow(
      /--pool: cannot tell.*--time/,
    )
  })
})
