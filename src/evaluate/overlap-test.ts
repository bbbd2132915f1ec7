import { testLossDifferences, type DieboldMarianoResult } from './diebold-mariano.js'
import { studentCdf } from './distributions.js'

const FEWEST_ROUNDS = 8

/** One-sided: small if the losses are the smaller. Both are NaN if the rounds are too few to tell. */
export interface OverlapTest extends Pick<DieboldMarianoResult, 'statistic' | 'pValue'> {
  rounds: number
  /** How many independent rounds those are worth, which sets the degrees of freedom. */
  samples: number
}

/**
 * Diebold and Mariano's test for forecasts made in rounds, such as all steps ahead from one origin, on each
 * round's total difference in loss (NaN for none). Those fewer than `overlap` rounds apart may be correlated.
 * The rounds are few beside the overlap, so the more cautious of the two estimates of the variance counts,
 * and only rounds that do not overlap count as samples. Without that, luck passes nearly twice as often as stated.
 */
export function testByRounds(differences: ArrayLike<number>, overlap: number): OverlapTest {
  const scored = Float64Array.from(differences).filter((difference) => !Number.isNaN(difference))
  const rounds = scored.length
  const samples = rounds / overlap
  if (rounds < Math.max(FEWEST_ROUNDS, 3 * overlap)) return { statistic: NaN, pValue: NaN, rounds, samples }
  const [first, second] = (['acf', 'bartlett'] as const).map((variance) =>
    testLossDifferences(scored.slice(), overlap, 'less', variance),
  )
  const { statistic } = Math.abs(first.statistic) < Math.abs(second.statistic) ? first : second
  return { statistic, pValue: studentCdf(statistic, samples - 1), rounds, samples }
}
