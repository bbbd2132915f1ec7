export { emptyHeap, heapTop } from '../heap'
export { addressOf, createNumbers, lengthOf } from '../numbers'
