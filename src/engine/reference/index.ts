import type { Engine } from '../engine.js'
import { backtest } from './drivers/backtest.js'
import { sample, simulate } from './drivers/simulation.js'
import { stream } from './drivers/stream.js'
import { bootstrap } from './evaluate/bootstrap.js'

export const referenceEngine: Engine = {
  name: 'reference',
  backtest,
  stream,
  simulate: async (job, block) => simulate(job, block),
  sample,
  bootstrap,
}
