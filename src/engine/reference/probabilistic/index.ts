import { learnQuantiles } from './hedge.js'
import { logScoreWeights } from './log-score.js'
import { meanQuantiles } from './mean.js'
import { tallyQuantiles } from './tally.js'

/** The loops over probabilistic forecasts. assembly/probabilistic/ exports the same functions. */
export const referenceProbabilisticKernels = {
  learnQuantiles,
  logScoreWeights,
  meanQuantiles,
  tallyQuantiles,
}

export { sortGiven, tickLoss } from './quantiles.js'

export type ProbabilisticKernels = typeof referenceProbabilisticKernels
