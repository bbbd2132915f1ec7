export { emptyHeap, heapTop } from '../heap'
export { runSimulation } from '../drivers/simulation'
