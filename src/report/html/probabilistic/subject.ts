import { sum } from '../../../evaluate/algebra.js'
import { lossesOf } from '../../../probabilistic/backtest/combine-distributions.js'
import {
  keepingDensities,
  keepingQuantiles,
  quantilesAt,
  type DensityPanel,
  type QuantilePanel,
} from '../../../probabilistic/backtest/panels.js'
import { runPoolRule } from '../../../probabilistic/backtest/pool-rules.js'
import { runQuantileRule, type Engines } from '../../../probabilistic/backtest/quantile-rules.js'
import type {
  Combined,
  DistributionResult,
  QuantileResult,
  Scored,
} from '../../../probabilistic/backtest/types.js'
import type { BaseDistribution, Distribution } from '../../../probabilistic/distributions/distribution.js'
import { SAME_LEVEL } from '../../../probabilistic/intervals.js'
import { distributionRows, quantileRows, shortlist } from '../../probabilistic-text.js'
import type { Point } from '../charts/thin.js'

/** The levels at which whole distributions are drawn and checked. */
const LEVELS = [0.025, 0.05, 0.1, 0.175, 0.25, 0.375, 0.5, 0.625, 0.75, 0.825, 0.9, 0.95, 0.975]

export interface Entry extends Scored {
  /** Its score over the benchmark's. */
  ratio: number
  /** For each row, its loss less the benchmark's; NaN if either has none. */
  differences: number[]
}

/** What a report draws on, whether the forecasts were quantiles or whole distributions. */
export interface Subject {
  score: { long: string; short: string }
  /** What stands for the plain average. */
  benchmark: string
  /** Of the models that were combined. */
  panel: QuantilePanel | DensityPanel
  /** The first method asked for. */
  chosen: Entry & Combined
  /** By rank. */
  listed: Entry[]
  hidden: number
  /** The headings, then a row for each of those listed. */
  scoreRows: string[][]
  /** The chosen method's quantile, or NaN. For an event, its probability at any level. */
  quantile(t: number, level: number): number
  /** A model's median, or NaN; for an event, its probability. */
  centre(t: number, j: number): number
  hasForecast(t: number, j: number): boolean
  /** The chosen method's levels, each with the share of outcomes at or below its quantile. */
  calibration: Point[]
  isEvent: boolean
}

function inputsIn(results: readonly Scored[]): number[] {
  const singles = results.filter(({ kind }) => kind !== 'combination')
  return [...singles.keys()].filter((j) => singles[j].kind === 'model')
}

/** The position among the models of a result that is not a combination. They come last. */
function modelOf(results: readonly Scored[], own: Scored, models: number): number {
  return results.indexOf(own) - (results.length - models)
}

/** `whole` as `combineQuantilePanel` left it, with its crossings mended. */
export function quantileSubject(
  engines: Engines,
  whole: QuantilePanel,
  { results }: QuantileResult,
): Subject {
  const { levels, actual, models } = whole
  const panel = keepingQuantiles(whole, inputsIn(results))
  const average = runQuantileRule(engines, panel, { method: 'mean', weights: undefined }).quantiles
  const pinball = (level: number, error: number): number => error * (error < 0 ? level - 1 : level)
  const entryOf = (own: (typeof results)[number]): Entry => {
    const j = modelOf(results, own, models.length)
    const differences = Array.from(actual, (outcome, t) => {
      const quantiles = own.kind === 'combination' ? own.quantiles[t] : quantilesAt(whole, t, j)
      const byLevel = levels
        .map(
          (level, l) =>
            pinball(level, outcome - quantiles[l]) - pinball(level, outcome - average[t * levels.length + l]),
        )
        .filter((difference) => !Number.isNaN(difference))
      // Over all the levels, not the row's own, so that the total agrees with the relative score.
      return byLevel.length === 0 ? NaN : (2 * sum(byLevel)) / levels.length
    })
    return { ...own, ratio: own.relativeWis, differences }
  }
  const { listed, hidden } = shortlist(results, (own) => own.relativeWis)
  const first = results[0] as Extract<(typeof results)[number], Combined>
  const chosen = { ...entryOf(first), ...first }
  const positionOf = (wanted: number): number =>
    levels.findIndex((level) => Math.abs(level - wanted) < SAME_LEVEL)
  const middle = positionOf(0.5)
  return {
    score: { long: 'weighted interval score', short: 'WIS' },
    benchmark: "the plain average of the models' quantiles",
    panel,
    chosen,
    listed: listed.map((own) => (own === first ? chosen : entryOf(own))),
    hidden,
    scoreRows: listed.length === 0 ? [] : quantileRows(listed, results),
    quantile: (t, level) => chosen.quantiles[t][positionOf(level)] ?? NaN,
    centre: (t, j) => quantilesAt(panel, t, j)[middle] ?? NaN,
    hasForecast: (t, j) => quantilesAt(panel, t, j).some((value) => !Number.isNaN(value)),
    calibration: chosen.calibration.map((found, l) => [levels[l], found]),
    isEvent: false,
  }
}

export function distributionSubject(
  engines: Engines,
  whole: DensityPanel,
  { results }: DistributionResult,
): Subject {
  const { actual, models } = whole
  const panel = keepingDensities(whole, inputsIn(results))
  const average = lossesOf(
    runPoolRule(engines.kernels, panel, { method: 'linear-pool', weights: undefined }).pools,
    actual,
  )
  const entryOf = (own: (typeof results)[number]): Entry => {
    const j = modelOf(results, own, models.length)
    const forecasts =
      own.kind === 'combination'
        ? own.forecast.map((pool) => (pool as BaseDistribution | null) ?? undefined)
        : whole.forecasts.map((row) => row[j])
    return {
      ...own,
      ratio: own.relativeCrps,
      differences: lossesOf(forecasts, actual).map((loss, t) => loss - average[t]),
    }
  }
  const { listed, hidden } = shortlist(results, (own) => own.relativeCrps)
  const first = results[0] as Extract<(typeof results)[number], Combined>
  const chosen = { ...entryOf(first), ...first }
  const isEvent = whole.forecasts.some((row) => row.some((forecast) => forecast?.isEvent))
  const at = (forecast: Distribution | null | undefined, level: number): number =>
    (isEvent ? forecast?.mean : forecast?.quantile(level)) ?? NaN
  const pits = chosen.pit.filter((pit) => !Number.isNaN(pit))
  return {
    score: isEvent
      ? { long: 'Brier score', short: 'Brier score' }
      : { long: 'continuous ranked probability score', short: 'CRPS' },
    benchmark: "the plain average of the models' probabilities",
    panel,
    chosen,
    listed: listed.map((own) => (own === first ? chosen : entryOf(own))),
    hidden,
    scoreRows: listed.length === 0 ? [] : distributionRows(listed, results),
    quantile: (t, level) => at(chosen.forecast[t], level),
    centre: (t, j) => at(panel.forecasts[t][j], 0.5),
    hasForecast: (t, j) => panel.forecasts[t][j] !== undefined,
    calibration: LEVELS.map((level) => [level, pits.filter((pit) => pit <= level).length / pits.length]),
    isEvent,
  }
}
