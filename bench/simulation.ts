import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import * as wasm from 'blendcast'
import * as reference from 'blendcast/reference'
import { measureInRounds } from './measure.js'
import { against, ratio, table } from './record.js'
import { compileYardstick } from './rivals.js'

const PERIODS = 300
const FORECASTERS = 30
const REPLICATIONS = 2000
/** The reference runs this many times fewer. */
const REFERENCE_SAVING = 40

/** The workload of zhao_baseline.c, as a user would write it. */
function scenario(draws: number, precision?: 'single', forecasters: number = FORECASTERS): wasm.Scenario {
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
    precision,
  }
}

function run(program: string, replications: number): Promise<unknown> {
  return promisify(execFile)(program, [String(replications)])
}

async function oneThread(plain: string, tuned: string): Promise<void> {
  const options = { threads: 1 }
  const time = await measureInRounds(
    {
      plain: () => run(plain, REPLICATIONS),
      tuned: () => run(tuned, REPLICATIONS),
      reference: () => reference.simulate(scenario(REPLICATIONS / REFERENCE_SAVING), options),
      double: () => wasm.simulate(scenario(REPLICATIONS), options),
      narrowDouble: () => wasm.simulate(scenario(6 * REPLICATIONS, undefined, 5), options),
      single: () => wasm.simulate(scenario(REPLICATIONS, 'single'), options),
      narrowSingle: () => wasm.simulate(scenario(6 * REPLICATIONS, 'single', 5), options),
    },
    3,
  )
  const nanoseconds = (seconds: number): string =>
    ((1e9 * seconds) / (REPLICATIONS * PERIODS * FORECASTERS)).toFixed(1)
  const print = table("The replication loop on one thread: Zhao's exercise 2-1", [
    'program',
    'ns per forecaster-period',
    'speed against `-O2`',
    'against `-O3`',
    'against the reference',
    'with 5 forecasters, ns',
    'over that with 30',
  ])
  const slow = REFERENCE_SAVING * time.reference
  print('C, `-O2`', nanoseconds(time.plain), '', '', '', '', '')
  print(
    'C, `-O3 -march=native -ffast-math`',
    nanoseconds(time.tuned),
    ratio(time.plain, time.tuned),
    '',
    '',
    '',
    '',
  )
  print('the reference engine', nanoseconds(slow), ratio(time.plain, slow), '', '', '', '')
  for (const [precision, wide, narrow] of [
    ['double', time.double, time.narrowDouble],
    ['single', time.single, time.narrowSingle],
  ] as const) {
    print(
      `\`simulate\`, ${precision}`,
      nanoseconds(wide),
      against('C', `simulate in ${precision}, -O2`, time.plain, wide),
      against('C', `simulate in ${precision}, -O3 native`, time.tuned, wide),
      against('the reference engine', `simulate in ${precision}`, slow, wide),
      nanoseconds(narrow),
      ratio(narrow, wide),
    )
  }
}

async function twoThreads(plain: string): Promise<void> {
  const time = await measureInRounds(
    {
      oneCopy: () => run(plain, 1500),
      twoCopies: () => Promise.all([run(plain, 1500), run(plain, 1500)]),
      oneThread: () => wasm.simulate(scenario(25_000), { threads: 1 }),
      twoThreads: () => wasm.simulate(scenario(25_000), { threads: 2 }),
    },
    2,
  )
  const print = table('Two cores against one, start-up included', ['program', 'throughput'])
  print('two copies of the C program', ratio(2 * time.oneCopy, time.twoCopies))
  print('`simulate` with `threads: 2`', ratio(time.oneThread, time.twoThreads))
}

export async function simulation(): Promise<void> {
  const plain = compileYardstick(['-O2'])
  const tuned = compileYardstick(['-O3', '-march=native', '-ffast-math'])
  if (plain === undefined || tuned === undefined) return
  await oneThread(plain, tuned)
  await twoThreads(plain)
}
