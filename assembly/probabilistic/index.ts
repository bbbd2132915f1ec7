export { emptyHeap, heapTop } from '../heap'
export { addressOf, createNumbers, lengthOf } from '../numbers'
export { learnQuantiles } from './hedge'
export { logScoreWeights } from './log-score'
