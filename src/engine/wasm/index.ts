import type { CombiningEngine, Engine } from '../engine.js'
import { backtest } from './backtest.js'
import { bootstrap } from './bootstrap.js'
import { sample, simulate } from './simulation.js'
import { WasmStream } from './stream.js'

const stream: Engine['stream'] = (plan, width, saved) => new WasmStream(plan, width, saved)

/** A bundle that uses only this leaves the simulator's module out. */
export const wasmCombining: CombiningEngine = { name: 'wasm', backtest, stream, bootstrap }

/** And a Web Worker, which uses only this, leaves the combiners' module out. */
export const wasmSimulating: Pick<Engine, 'simulate'> = { simulate }

export const wasmEngine: Engine = { name: 'wasm', backtest, stream, bootstrap, simulate, sample }
