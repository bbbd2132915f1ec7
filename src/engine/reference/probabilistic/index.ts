import { learnQuantiles } from './hedge.js'
import { logScoreWeights } from './log-score.js'

/** The learners of probabilistic forecasts. assembly/probabilistic/ exports the same functions. */
export const referenceProbabilisticKernels = { learnQuantiles, logScoreWeights }

export { sortGiven } from './hedge.js'

export type ProbabilisticKernels = typeof referenceProbabilisticKernels
