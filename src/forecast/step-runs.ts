import type { CombiningEngine, MethodRun } from '../engine/engine.js'
import { coverageOf, errorIntervals, type ErrorInterval } from '../evaluate/error-intervals.js'
import { errorSizes, relativeTo } from '../evaluate/scores.js'
import type { Plan } from '../methods/catalogue.js'
import { toPanel } from '../panel/from-input.js'
import type { HorizonPanel } from './rolling.js'
import type { BacktestScores } from './types.js'

/** One method in real time on each step's panel. */
export function runPlan(engine: CombiningEngine, panels: HorizonPanel[], plan: Plan): MethodRun[] {
  return panels.map(({ data, delay }) => {
    const job = { plans: [plan], delay, train: data.actual.length, scoreFrom: 0 }
    return engine.backtest(toPanel(data), job).runs[0]
  })
}

/** Weights given by name, for one row. Those of absent models go to the rest. */
export function sharedOut(
  given: Record<string, number>,
  columns: [string, number[]][],
  row: number,
): number[] {
  const shares = columns.map(([name, column]) => (Number.isNaN(column[row]) ? 0 : (given[name] ?? 0)))
  const mass = shares.reduce((total, share) => total + share, 0)
  return shares.map((share) => share / mass)
}

/** As `runPlan`, for weights given by name for each origin. */
export function runWeights(panels: HorizonPanel[], byOrigin: Record<string, number>[]): MethodRun[] {
  return panels.map(({ data }) => {
    const columns = Object.entries(data.forecasts)
    let weights: number[] = []
    const forecast = byOrigin.map((given, row) => {
      weights = sharedOut(given, columns, row)
      return weights.reduce(
        (total, weight, j) => (weight === 0 ? total : total + weight * columns[j][1][row]),
        0,
      )
    })
    return { forecast, weights, intercept: 0, equalWeightRows: 0, blend: [] }
  })
}

/** Scores forecasts that come as one column for each step's panel. */
export function scorerFor(
  panels: HorizonPanel[],
  average: MethodRun[],
): (columns: number[][]) => BacktestScores {
  const actual = Float64Array.from(panels.flatMap(({ data }) => data.actual))
  const benchmark = average.flatMap(({ forecast }) => forecast)
  return (columns) => {
    const forecast = columns.flat()
    const rows = Int32Array.from(actual.keys()).filter((t) => !Number.isNaN(actual[t] + forecast[t]))
    const { mse, mae } = errorSizes(actual, forecast, rows)
    const relativeMse = relativeTo(errorSizes(actual, benchmark, rows).mse, mse)
    return { rows: rows.length, rmse: Math.sqrt(mse), mae, relativeMse }
  }
}

/** Around the latest forecasts, each step's from that step's own errors. The coverage is over all steps. */
export function intervalsAhead(panels: HorizonPanel[], runs: MethodRun[], levels: number[]): ErrorInterval[] {
  const steps = panels.map(({ data, delay }, h) =>
    errorIntervals(data.actual, runs[h].forecast, { levels, delay, scoreFrom: 0 }),
  )
  const actual = panels.flatMap(({ data }) => data.actual)
  return levels.map((level, k) => {
    const [lower, upper] = [steps.map((own) => own[k].lower), steps.map((own) => own[k].upper)]
    const latest = (ends: number[]): number => ends[ends.length - 1]
    const coverage = coverageOf(actual, { lower: lower.flat(), upper: upper.flat() }, 0)
    return { level, lower: lower.map(latest), upper: upper.map(latest), coverage }
  })
}
