import { readFileSync, writeFileSync } from 'node:fs'
import Papa from 'papaparse'

/** Sees the months before the one it forecasts, and nothing else. */
type Model = (past: readonly number[]) => number

const FIRST_TRAINING_MONTHS = 12

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length

function smoothed(past: readonly number[]): number {
  return past.reduce((level, value) => level + 0.3 * (value - level))
}

/** Holt's method with a damped trend. */
function dampedTrend(past: readonly number[]): number {
  const [levelGain, trendGain, damping] = [0.5, 0.1, 0.9]
  let [level, trend] = [past[0], 0]
  for (const value of past.slice(1)) {
    const error = value - (level + damping * trend)
    level += damping * trend + levelGain * error
    trend = damping * trend + trendGain * error
  }
  return level + damping * trend
}

/** Order 1, by least squares on all of the past. */
function autoregression(past: readonly number[]): number {
  const [before, after] = [past.slice(0, -1), past.slice(1)]
  const [centreBefore, centreAfter] = [mean(before), mean(after)]
  const covariance = mean(before.map((value, t) => (value - centreBefore) * (after[t] - centreAfter)))
  const variance = mean(before.map((value) => (value - centreBefore) ** 2))
  return centreAfter + (covariance / variance) * (past[past.length - 1] - centreBefore)
}

const MODELS: Record<string, Model> = {
  naive: (past) => past[past.length - 1],
  year_average: (past) => mean(past.slice(-12)),
  smoothed,
  damped_trend: dampedTrend,
  autoregression,
}

function monthAfter(month: string): string {
  const [year, number] = month.split('-').map(Number)
  return new Date(Date.UTC(year, number)).toISOString().slice(0, 7)
}

const { data } = Papa.parse<{ month: string; change: string }>(
  readFileSync('examples/us-payrolls.csv', 'utf8'),
  {
    header: true,
    skipEmptyLines: true,
  },
)
const changes = data.map(({ change }) => Number(change))
const months = [...data.map(({ month }) => month), monthAfter(data[data.length - 1].month)]
const rows = months.slice(FIRST_TRAINING_MONTHS).map((month, k) => {
  const t = FIRST_TRAINING_MONTHS + k
  return [
    month,
    changes.at(t) ?? '',
    ...Object.values(MODELS).map((model) => model(changes.slice(0, t)).toFixed(1)),
  ]
})
const header = ['month', 'actual', ...Object.keys(MODELS)]
writeFileSync('examples/panel.csv', `${Papa.unparse([header, ...rows], { newline: '\n' })}\n`)
