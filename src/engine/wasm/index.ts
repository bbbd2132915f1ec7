import type { Engine } from '../engine.js'
import { backtest } from './backtest.js'
import { bootstrap } from './bootstrap.js'
import { sample, simulate } from './simulation.js'
import { WasmStream } from './stream.js'

export const wasmEngine: Engine = {
  name: 'wasm',
  backtest,
  simulate,
  sample,
  bootstrap,
  stream: (plan, width, saved) => new WasmStream(plan, width, saved),
}
