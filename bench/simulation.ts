import { execFile, execFileSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { promisify } from 'node:util'
import * as wasm from 'blendcast'
import * as reference from 'blendcast/reference'
import { measure, ratio, table } from './measure.js'

const PERIODS = 300
const FORECASTERS = 30
const YARDSTICK = 'build/zhao_baseline'

/** The workload of zhao_baseline.c, as a user would write it. */
function scenario(draws: number, forecasters: number = FORECASTERS): wasm.Scenario {
  return {
    world: { forecasters, periods: PERIODS, bias: { uniform: [0, 1] } },
    methods: [
      'inverse-mse:window=24',
      'after:loss=l210,m=2,window=24',
      'best:window=1',
      'after:window=24',
      'sancetta:eta=0.3',
      'sancetta:eta=0.7',
    ],
    burnIn: 60,
    draws,
  }
}

const runYardstick = (replications: number): Promise<unknown> =>
  promisify(execFile)(YARDSTICK, [String(replications)])

export async function simulation(): Promise<void> {
  mkdirSync('build', { recursive: true })
  execFileSync('cc', ['-O2', 'bench/zhao_baseline.c', '-o', YARDSTICK, '-lm'])
  const time = await measure(
    {
      c: () => runYardstick(1000),
      wasm: () => wasm.simulate(scenario(1000), { threads: 1 }),
      narrow: () => wasm.simulate(scenario(6000, 5), { threads: 1 }),
      reference: () => reference.simulate(scenario(50), { threads: 1 }),
    },
    2,
  )
  const print = table("The replication loop on one thread: Zhao's exercise 2-1", [
    'program',
    'ns per forecaster-period',
    'speed against C',
  ])
  const report = (name: string, seconds: number): void =>
    print(name, ((1e9 * seconds) / (1000 * PERIODS * FORECASTERS)).toFixed(1), ratio(time.c, seconds))
  report('scalar C, `cc -O2`', time.c)
  report('`simulate`', time.wasm)
  report('`simulate`, 5 forecasters', time.narrow)
  report('`simulate`, reference engine', 20 * time.reference)

  const both = await measure({
    oneCopy: () => runYardstick(4000),
    twoCopies: () => Promise.all([runYardstick(4000), runYardstick(4000)]),
    oneThread: () => wasm.simulate(scenario(40_000), { threads: 1 }),
    twoThreads: () => wasm.simulate(scenario(40_000), { threads: 2 }),
  })
  const printScaling = table('Two cores against one, start-up included', ['program', 'throughput'])
  printScaling('two copies of the C program', ratio(2 * both.oneCopy, both.twoCopies))
  printScaling('`simulate` with `threads: 2`', ratio(both.oneThread, both.twoThreads))
}
