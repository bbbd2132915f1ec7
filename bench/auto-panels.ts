import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import Papa from 'papaparse'
import type { BenchPanel } from './data.js'

type Line = Record<string, string>

export interface RealPanel {
  name: string
  data: BenchPanel
  delay: number
  burnIn: number
}

const US_VARIABLES = ['RGDP', 'PGDP', 'CPI', 'UNEMP']
const HORIZONS = [0, 1, 2, 3]
const LAST_SURVEY = '2019Q1'
const BURN_IN = 20
const GERMAN_MODELS = ['DNN 1', 'DNN 2', 'DNN 3', 'DNN 4', 'LEAR 56', 'LEAR 84', 'LEAR 1092', 'LEAR 1456']

const read = (...path: string[]): Line[] =>
  Papa.parse<Line>(readFileSync(join(...path), 'utf8'), { header: true, skipEmptyLines: true }).data
const toNumber = (cell: string | undefined): number => (cell ? Number(cell) : NaN)
const distinct = (lines: Line[], column: string): string[] =>
  [...new Set(lines.map((line) => line[column]))].sort()

function wide(lines: Line[], actual: string, models: string[]): BenchPanel {
  return {
    actual: lines.map((line) => toNumber(line[actual])),
    forecasts: lines.map((line) => models.map((model) => toNumber(line[model]))),
  }
}

/** From lines of survey, forecaster, forecast and actual. */
function long(lines: Line[]): BenchPanel {
  const [surveys, forecasters] = [distinct(lines, 'survey'), distinct(lines, 'forecaster')]
  const actual = surveys.map(() => NaN)
  const forecasts = surveys.map(() => forecasters.map(() => NaN))
  for (const line of lines) {
    const t = surveys.indexOf(line.survey)
    forecasts[t][forecasters.indexOf(line.forecaster)] = toNumber(line.forecast)
    actual[t] = toNumber(line.actual)
  }
  return { actual, forecasts }
}

/** Learns from the surveys `from` to `to`. Scores those after `unscored`, or else all but the first 20. */
function usSurveys(folder: string, from: string, to: string, unscored?: string): RealPanel[] {
  return US_VARIABLES.flatMap((variable) => {
    const all = read(folder, 'us_spf', `${variable}.csv`).filter(
      ({ survey }) => survey >= from && survey <= to,
    )
    return HORIZONS.map((horizon) => {
      const lines = all.filter((line) => line.horizon === String(horizon))
      const burnIn = unscored === undefined ? BURN_IN : distinct(lines, 'survey').indexOf(unscored) + 1
      return { name: `us-${variable}-${horizon}`, data: long(lines), delay: horizon + 1, burnIn }
    })
  })
}

/** The 20 panels on which the targets for `auto` are set. */
export function targetPanels(folder: string): RealPanel[] {
  const panel = (name: string, data: BenchPanel, delay: number): RealPanel => ({
    name,
    data,
    delay,
    burnIn: BURN_IN,
  })
  const ecb = (variable: string): RealPanel => {
    const lines = read(folder, 'ecb_spf', `${variable}.csv`).filter(({ survey }) => survey <= LAST_SURVEY)
    return panel(`ecb-${variable}`, long(lines), 4)
  }
  const supply = read(folder, 'electricity/uk_supply.csv')
  return [
    ...usSurveys(folder, '', LAST_SURVEY),
    ecb('HICP'),
    ecb('RGDP'),
    panel('uk', wide(supply, 'Actual', ['arima', 'ets', 'nnet', 'dampedt', 'dotm']), 1),
    panel('DE', wide(read(folder, 'electricity/de_prices.csv'), 'Real price', GERMAN_MODELS), 24),
  ]
}

function germanHours(folder: string): RealPanel[] {
  const lines = read(folder, 'electricity/de_prices.csv')
  return Array.from({ length: 24 }, (_, hour) => {
    const days = lines.filter((_, t) => t % 24 === hour)
    return { name: `hour ${hour}`, data: wide(days, 'Real price', GERMAN_MODELS), delay: 1, burnIn: BURN_IN }
  })
}

/** Each cutoff forecasts `delay` rows at once. The series are short, so every row is scored. */
function nixtla(folder: string, file: string, models: string[], delay: number): RealPanel[] {
  const all = read(folder, 'nixtla', file)
  return distinct(all, 'unique_id').map((name) => {
    const lines = all.filter((line) => line.unique_id === name).sort((a, b) => a.ds.localeCompare(b.ds))
    return { name, data: wide(lines, 'y', models), delay, burnIn: 0 }
  })
}

/** The teams' medians, without the hub's own ensemble. */
function influenza(folder: string): RealPanel[] {
  const truth = read(folder, 'flusight/truth.csv')
  const medians = read(folder, 'flusight/model_output.csv').filter(
    (line) => Number(line.output_type_id) === 0.5 && line.model_id !== 'FluSight-ensemble',
  )
  const asSurvey = ({ target_end_date: week, location, model_id, value }: Line): Line => ({
    survey: week,
    forecaster: model_id,
    forecast: value,
    actual:
      truth.find((line) => line.location === location && line.target_end_date === week)?.observation ?? '',
  })
  return distinct(medians, 'location').flatMap((location) =>
    HORIZONS.map((horizon) => {
      const lines = medians.filter((line) => line.location === location && line.horizon === String(horizon))
      return {
        name: `${location}-${horizon}`,
        data: long(lines.map(asSurvey)),
        delay: horizon + 1,
        burnIn: 0,
      }
    }),
  )
}

/** Five simple rules, each forecasting `delay` rows ahead, which is at most a season. */
function simpleRules(name: string, values: number[], season: number, delay: number): RealPanel {
  let level = values[0]
  const smoothed = values.map((value) => (level += 0.3 * (value - level)))
  const first = season + delay
  const forecasts = values.slice(first).map((_, i) => {
    const now = first + i - delay
    const seasonAgo = values[first + i - season]
    const lastSeason = values.slice(now + 1 - season, now + 1)
    return [
      values[now],
      seasonAgo,
      seasonAgo + values[now] - values[now - season],
      lastSeason.reduce((total, value) => total + value) / season,
      smoothed[now],
    ]
  })
  return { name, data: { actual: values.slice(first), forecasts }, delay, burnIn: 0 }
}

function m3(folder: string, period: string, season: number, delay: number): RealPanel[] {
  return read(folder, 'm3/series.csv')
    .filter((line) => line.period === period)
    .map(({ series, train, test }) =>
      simpleRules(series, `${train} ${test}`.split(' ').map(Number), season, delay),
    )
}

function m4Hourly(folder: string, delay: number): RealPanel[] {
  return read(folder, 'm4/Hourly-train.csv').map((line) => {
    const [name, ...cells] = Object.values(line)
    return simpleRules(name, cells.map(toNumber).filter(Number.isFinite), 24, delay)
  })
}

function usMonthly(folder: string): RealPanel[] {
  return ['PAYEMS', 'INDPRO'].flatMap((name) => {
    const releases = read(folder, 'us_monthly', `${name}_releases.csv`).map(({ first }) => toNumber(first))
    return [1, 3, 12].map((delay) => simpleRules(name, releases, 12, delay))
  })
}

function example(): RealPanel {
  const lines = read(fileURLToPath(new URL('../examples/panel.csv', import.meta.url)))
  const data = wide(lines, 'actual', Object.keys(lines[0]).slice(2))
  return { name: 'payrolls', data, delay: 1, burnIn: BURN_IN }
}

/** Sets that were first run on a finished rule, and prompted its revision. */
export function revisionSets(folder: string): Record<string, RealPanel[]> {
  const walmart = ['Naive', 'SeasonalNaive', 'AutoETS', 'AutoARIMA', 'AutoARIMA_X']
  const m5 = ['AutoNHITS', 'AutoTFT', 'AutoDeepAR']
  return {
    'US surveys, scored after 2019Q1': usSurveys(folder, '', '9999', LAST_SURVEY),
    'US surveys, started at 1990Q3': usSurveys(folder, '1990Q3', LAST_SURVEY),
    'German prices, single hours': germanHours(folder),
    'Walmart, delay 4': nixtla(folder, 'walmart_cv_statsforecast_predictions.csv', walmart, 4),
    'M5, delay 28': nixtla(folder, 'neuralforecast_m5_cv_df.csv', m5, 28),
    'FluSight medians': influenza(folder),
    'M3 monthly, delay 1': m3(folder, 'MONTHLY', 12, 1),
    'M3 monthly, delay 6': m3(folder, 'MONTHLY', 12, 6),
    'examples/panel.csv': [example()],
  }
}

/** Sets on which nothing was chosen. */
export function heldOutSets(folder: string): Record<string, RealPanel[]> {
  return {
    'M3 quarterly, delay 1': m3(folder, 'QUARTERLY', 4, 1),
    'M3 quarterly, delay 4': m3(folder, 'QUARTERLY', 4, 4),
    'M4 hourly, delay 1': m4Hourly(folder, 1),
    'M4 hourly, delay 24': m4Hourly(folder, 24),
    'US payrolls and production, delays 1, 3 and 12': usMonthly(folder),
  }
}
