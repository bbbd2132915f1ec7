import tQuantile from '@stdlib/stats-base-dists-t-quantile'
import type { DieboldMarianoResult } from '../../evaluate/diebold-mariano.js'
import { count, isLevel, pEquals } from './page/wording.js'

/** One-sided, so it goes with an interval of 90%. */
export const SIGNIFICANCE = 0.05

export interface Evidence {
  /** The loss over the plain average's. */
  ratio: number
  /** One-sided: small if the method is the better. NaN if there is no test. */
  pValue: number
  /** How many methods it was picked from after their scores were known; 1 if it was not. */
  pickedFrom: number
}

/** The 90% interval of the difference in loss that the test is of, in units of the average's loss. */
export function intervalOf(
  ratio: number,
  { statistic }: Pick<DieboldMarianoResult, 'statistic'>,
  rows: number,
): { low: number; high: number } {
  const reach = tQuantile(1 - SIGNIFICANCE, rows - 1) * Math.abs((ratio - 1) / statistic)
  return { low: ratio - reach, high: ratio + reach }
}

/** Bonferroni's bound, which holds however the methods are correlated. */
function pValueAfterPicking({ pValue, pickedFrom }: Evidence): number {
  return Math.min(1, pValue * pickedFrom)
}

export function isClearlyBetter(evidence: Evidence): boolean {
  return !isLevel(evidence.ratio) && pValueAfterPicking(evidence) < SIGNIFICANCE
}

export function isClearlyWorse({ ratio, pValue }: Evidence): boolean {
  return !isLevel(ratio) && 1 - pValue < SIGNIFICANCE
}

/** Ends a sentence that has just given the gain. */
export function luckClause(evidence: Evidence): string {
  const { ratio, pValue, pickedFrom } = evidence
  if (isLevel(ratio)) return '.'
  if (Number.isNaN(pValue)) return '; there is too little to go on to tell that from luck.'
  if (ratio > 1) {
    const verdict = isClearlyWorse(evidence) ? 'is unlikely to be bad luck' : 'could be bad luck'
    return `, a shortfall that ${verdict} (${pEquals(1 - pValue)}).`
  }
  const adjusted = pValueAfterPicking(evidence)
  const verdict = isClearlyBetter(evidence) ? 'is unlikely to be luck' : 'cannot be told from luck'
  const picking = pickedFrom > 1 ? `, allowing for the pick among ${count(pickedFrom, 'method')}` : ''
  return `, a gain that ${verdict} (${pEquals(adjusted)}${picking}).`
}

/** The test as a key figure. */
export function luckFigure(evidence: Evidence): [string, string] | false {
  const { ratio, pValue } = evidence
  if (isLevel(ratio) || Number.isNaN(pValue)) return false
  if (ratio > 1)
    return isClearlyWorse(evidence) ? ['Clear', 'shortfall'] : ['No gain', 'and no clear shortfall']
  return [isClearlyBetter(evidence) ? 'Clear' : 'Not proven', 'gain over the average']
}
