export { emptyHeap, heapTop } from './heap'
export { createPanel } from './drivers/panel'
export { runBacktest } from './drivers/backtest'
export { createStream, streamExplain, streamPredict, streamUpdate, streamVisit } from './drivers/stream'
