import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { listMethods } from '../../src/index.js'
import { blendcast, combineJson } from '../cli/run.js'

const DATA = '../shared/data'
const isPresent = existsSync(DATA)
if (!isPresent) process.stderr.write(`Skipping the checks on real data: there is no folder ${DATA}.\n`)

const combine = (file: string, flags: string = '') =>
  combineJson([`${DATA}/${file}`, ...flags.split(' ').filter(Boolean)])

describe.skipIf(!isPresent)('real data', () => {
  it.each([
    ['electricity/uk_supply.csv', '', 911740.65, 2],
    ['electricity/de_prices.csv', '--delay 24 --exclude DNN_Ensemble --exclude LEAR_Ensemble', 35.8281, 4],
  ])('%s has the known MSE of the mean', async (file, flags, mse, decimals) => {
    const { series } = await combine(file, `${flags} --burn-in 20 --method mean`)
    expect(series[0].results[0].mse).toBeCloseTo(mse, decimals)
  })

  it('every method is finite on the US inflation survey', async () => {
    const columns =
      '--where horizon=0 --time survey --forecaster forecaster --forecast forecast --actual actual'
    // All the subsets of so many forecasters are rightly refused.
    const methods = listMethods().map(
      ({ name }) => `--method ${name === 'subset' ? 'subset:maxSize=1' : name}`,
    )
    const { series } = await combine('us_spf/CPI.csv', `${columns} ${methods.join(' ')}`)
    expect(series[0].results).toHaveLength(methods.length)
    for (const { forecast, weights, mse } of series[0].results) {
      expect([...forecast, ...weights, mse].every(Number.isFinite)).toBe(true)
    }
  })

  it.each<[string, number, number[]]>([
    ['electricity/uk_supply.csv', 1, [1]],
    ['electricity/de_prices.csv', 1, [1]],
    ...['CPI', 'PGDP', 'RGDP', 'UNEMP'].map((name): [string, number, number[]] => [
      `us_spf/${name}.csv`,
      4,
      [1, 2, 3, 4],
    ]),
    ['ecb_spf/HICP.csv', 1, [4]],
    // GDP comes out a quarter later than the file can show, so its users should give --delay 4.
    ['ecb_spf/RGDP.csv', 1, [3]],
    ['nixtla/walmart_cv_statsforecast_predictions.csv', 80, [1]],
    ['nixtla/neuralforecast_m5_cv_df.csv', 280, [1]],
    ['as_published/Individual_CPI.xlsx', 5, [1, 2, 3, 4, 5]],
    ['as_published/Individual_RGDP.xlsx', 5, [1, 2, 3, 4, 5]],
    ['as_published/ecb_round_2015Q1.csv', 18, [1]],
  ])('%s combines with no flags', async (file, count, delays) => {
    const { series, skipped } = await combine(file)
    expect([series.length, skipped, [...new Set(series.map(({ delay }) => delay))]]).toEqual([
      count,
      [],
      delays,
    ])
  })

  it.each(['CPI', 'RGDP'])('the published %s workbook gives the forecasts of its tidy copy', async (name) => {
    const flags = '--where horizon=2 --method mean'
    const [tidy] = (await combine(`us_spf/${name}.csv`, flags)).series
    const [published] = (
      await combine(`as_published/Individual_${name}.xlsx`, `${flags} --actuals ${DATA}/us_spf/${name}.csv`)
    ).series
    expect(published).toMatchObject({
      periods: tidy.periods,
      forecasters: tidy.forecasters,
      actual: tidy.actual,
    })
    expect(published.results[0].forecast).toEqual(
      tidy.results[0].forecast.map((value) => expect.closeTo(value, 3)),
    )
  })

  it.each(['flusight/model_output.csv', 'ecb_spf/HICP_histograms.csv'])(
    '%s is not taken for point forecasts',
    async (file) => {
      expect(await blendcast(['combine', `${DATA}/${file}`])).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('point forecasts'),
      })
    },
  )
})
