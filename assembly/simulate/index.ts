export { emptyHeap, heapTop } from '../heap'
export { runSample, runSimulation } from '../drivers/simulation'
