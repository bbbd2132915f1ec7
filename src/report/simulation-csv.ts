import type { SimulatedScores, SimulationResult } from '../simulate/result.js'
import { recordsCsv } from './records-csv.js'

function scoresOf({ mse, mseStandardError, relativeMse, relativeMseStandardError }: SimulatedScores): object {
  return { mse, mseStandardError, relativeMse, relativeMseStandardError }
}

/** A row for each case, method and span. The main span has no name, and carries the win rates. */
export function scoresCsv({ cases }: SimulationResult): string {
  return recordsCsv(
    cases.flatMap(({ parameters, results, winRates }) =>
      results.flatMap((result, k) => {
        const keys = { ...parameters, method: result.method }
        const wins = Object.fromEntries(
          results.map(({ method }, rival) => [`winRate against ${method}`, winRates[k][rival]]),
        )
        const spans = Object.entries(result.spans).map(([span, scores]) => ({
          ...keys,
          span,
          ...scoresOf(scores),
        }))
        return [{ ...keys, span: null, ...scoresOf(result), ...wins }, ...spans]
      }),
    ),
  )
}

export function periodsCsv({ cases }: SimulationResult): string {
  return recordsCsv(
    cases.flatMap(({ parameters, results, pairs }) =>
      results.flatMap(({ method, meanError, rmse }) =>
        rmse.map((value, t) => {
          const wins = pairs
            .filter((pair) => pair.method === method)
            .map(({ rival, winRate }) => [`winRate against ${rival}`, winRate[t]])
          return {
            ...parameters,
            method,
            period: t + 1,
            meanError: meanError[t],
            rmse: value,
            ...Object.fromEntries(wins),
          }
        }),
      ),
    ),
  )
}
