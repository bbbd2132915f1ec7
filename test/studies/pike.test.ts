import { describe, expect, it } from 'vitest'
import { wasmEngine as engine } from '../../src/engine/wasm/index.js'
import { wasmModelKernels as kernels } from '../../src/engine/wasm/models/index.js'
import { rollingForecasts } from '../../src/forecast/rolling.js'
import { sourceOf } from '../../src/io/source.js'
import { fformaForecasts, seriesBefore } from '../../src/studies/pike-fforma.js'
import { memberTable } from '../../src/studies/pike-monthly.js'
import { withYearlyNetworks } from '../../src/studies/pike-networks.js'
import { monthOf, readFirstReleases } from '../../src/studies/pike-releases.js'
import { pike } from '../../src/studies/pike.js'
import { noise } from '../forecast/fforma-series.js'
import { range, sum } from '../support/close.js'

const backtest = (values, horizons) =>
  rollingForecasts(kernels, values, { horizons, season: 12, firstOrigin: 36, models: ['mean', 'naive'] })
    .panels

/** Forecaster j is always j + 1 too high, until the targets of 2020. */
function survey() {
  const rows = range(80).flatMap((t) =>
    range(3).map((j) => `${2000 + (t >> 2)}Q${(t % 4) + 1},3,${j},${(t % 7) + j + 1},${t < 77 ? t % 7 : 50}`),
  )
  return ['survey,horizon,forecaster,forecast,actual', ...rows].join('\n')
}

describe("Pike and Vazquez-Grande's tables", () => {
  it('score the survey against its mean, on outcomes up to 2019', async () => {
    const host = { engine, kernels, open: async (path) => sourceOf(path, survey()) }
    const [{ cells }] = (await pike(host, { table: ['1'] })).tables
    const cell = (name) => cells.find(({ method }) => method === name)
    expect(cell('N1')).toMatchObject({ delay: 'honest', variable: 'HICP', value: 0.5, published: 0.81 })
    expect(cell('N2').value).toBeCloseTo(0.75, 12)
  })

  it('score a member of the pool from 1975 on', () => {
    const values = noise(1, 120)
    const backtests = [{ firstMonth: monthOf(1967), values, panels: backtest(values, [1]) }]
    const loss = (forecastAt) =>
      sum(
        range(120)
          .slice(96)
          .map((t) => (values[t] - forecastAt(t)) ** 2),
      )
    const expected = Math.sqrt(
      loss((t) => values[t - 1]) / loss((t) => (values[t - 1] + sum(values.slice(0, t)) / t) / 2),
    )
    const { cells } = memberTable({ engine, kernels, seed: 1, backtests })
    expect(cells.find(({ method }) => method === 'naive')).toMatchObject({
      value: expect.closeTo(expected, 10),
      published: 1.1,
    })
  })

  it('weigh a row by the features of the values before it alone', async () => {
    const values = noise(2, 70)
    const changed = values.map((value, t) => (t < 48 ? value : t))
    const [[before], [after]] = await Promise.all(
      [values, changed].map((all) => fformaForecasts(kernels, all, backtest(all, [6]))),
    )
    expect(after.slice(0, 13)).toEqual(before.slice(0, 13))
    expect(after[13]).not.toBe(before[13])
  })

  it('train the networks once a year, and for new lags', () => {
    const yearly = withYearlyNetworks({ ...kernels, fitNetworks: ({ length }) => length })
    const trainedOn = (length, ...lags) => yearly.fitNetworks(new Float64Array(length), lags)
    expect([trainedOn(50, 1), trainedOn(55, 1, 2), trainedOn(61, 1), trainedOn(62, 1)]).toEqual([
      50, 55, 50, 62,
    ])
  })

  it('train FFORMA only on dated monthly values from before the cut-off', () => {
    const series = (season, ...start) => ({ season, start, values: new Float64Array(200) })
    const m3 = [
      series(12, 1974, 7),
      series(12, 1978, 1),
      series(12, 1985, 1),
      series(12, 1, 1),
      series(4, 1950, 1),
    ]
    expect(seriesBefore(m3, 1980).map(({ length }) => length)).toEqual([66])
  })

  it.each([
    ['month,first\n1970-01,1\n1970-03,2', 'line 3, column "month": "1970-03" is not the next month'],
    ['month,first\n1970-01,1\n1970-02,2', 'does not cover 1967 to 2004'],
    ['month,second\n1970-01,1', 'has no column "first"'],
  ])('refuse the releases %j', async (text, message) => {
    await expect(readFirstReleases(sourceOf('a.csv', text))).rejects.toThrow(message)
  })
})
