import type { CombiningEngine, Engine } from '../engine.js'
import { backtest } from './backtest.js'
import { bootstrap } from './bootstrap.js'
import { sample } from './sample.js'
import { WasmStream } from './stream.js'

const stream: Engine['stream'] = (plan, width, saved) => new WasmStream(plan, width, saved)

let simulator: Promise<typeof import('./simulation.js')> | undefined

/** The simulator is loaded on first use: merely reading its bytes would be a quarter of the start-up. */
const simulate: Engine['simulate'] = async (job, block) =>
  (await (simulator ??= import('./simulation.js'))).simulate(job, block)

/** A bundle that uses only this leaves the worlds and the simulator out. */
export const wasmCombining: CombiningEngine = { name: 'wasm', backtest, stream, bootstrap }

/** And a Web Worker, which uses only this, leaves the combiners' module out. */
export const wasmSimulating: Pick<Engine, 'simulate'> = { simulate }

export const wasmEngine: Engine = { name: 'wasm', backtest, stream, bootstrap, simulate, sample }
