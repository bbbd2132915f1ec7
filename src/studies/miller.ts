import { InputError } from '../errors.js'
import type { SimulationResult } from '../simulate/result.js'
import type { Change, ErrorWorld } from '../simulate/scenario.js'
import { quote } from '../validate.js'
import { INDEPENDENT } from './miller-independent.js'
import type { Experiment, Findings, StudySize } from './study.js'

// With an intercept, weights that sum to one are those of the centred covariance, and the intercept removes the bias.
const METHODS = {
  A: 'mean',
  O: 'outperformance',
  RP: 'inverse-mse',
  RPB: 'debiased:of=inverse-mse',
  N: 'min-variance',
  NB: 'ols:constraint=sum',
  NL: 'min-variance:discount=linear',
  NLB: 'ols:constraint=sum,discount=linear',
  NG: 'min-variance:discount=geometric',
  NGB: 'ols:constraint=sum,discount=geometric',
}
type Name = keyof typeof METHODS
const NAMES = Object.keys(METHODS) as Name[]

/** The comparisons of Figures 2 to 4 and 7. */
const PAIRS: [Name, Name][] = [
  ['RPB', 'RP'],
  ['NB', 'N'],
  ['NLB', 'NL'],
  ['NGB', 'NG'],
  ['NL', 'N'],
  ['NG', 'N'],
  ['RP', 'N'],
]
const SPANS = { '20_29': [20, 29], '30_39': [30, 39], '91_100': [91, 100] } as const
const SHIFT = 30

type Run = Pick<ErrorWorld, 'bias' | 'variance' | 'correlation'>

const set1 = (first: number = 1): number[] => [first, 0.9, 1.1]
const set2 = (first: number = 1): number[] => [first, 0.7, 1.4]
const biased = (first: number): number[] => [first, 0, 0]
const correlations = (firstPair: number): number[][] => [
  [1, firstPair, 0.6],
  [firstPair, 1, 0.7],
  [0.6, 0.7, 1],
]
const shift = <Value>(
  start: Value,
  to: Value,
  over: number = 1,
): { start: Value; changes: Change<Value>[] } => ({
  start,
  changes: [{ at: SHIFT, to, over }],
})
const onBothSets = (change: Run): Run[] => [set1(), set2()].map((variance) => ({ variance, ...change }))

/** The paper's Table 1. */
const RUNS: Run[] = [
  ...onBothSets({}),
  { variance: shift(set1(), set1(1.7)) },
  { variance: shift(set2(), set2(1.8)) },
  { variance: shift(set1(1.7), set1()) },
  { variance: shift(set2(1.8), set2()) },
  ...onBothSets({ correlation: shift(correlations(0.4), correlations(0.8)) }),
  ...onBothSets({ correlation: shift(correlations(0.8), correlations(0.4)) }),
  ...onBothSets({ bias: shift(biased(0), biased(1)) }),
  ...onBothSets({ bias: shift(biased(1), biased(0)) }),
]

/** The paper's Table 2 describes these in words; the numbers are ours. */
const EXTENSIONS: Run[] = [
  { variance: shift(set1(), set1(1.7), 10) },
  { variance: shift(set1(1.7), set1(), 10) },
  {
    variance: shift(set1(1.7), set1()),
    bias: shift(biased(0), biased(1)),
    correlation: shift(correlations(0.4), correlations(0.8)),
  },
  {
    variance: shift(set1(1.7), set1()),
    bias: shift(biased(1), biased(0)),
    correlation: shift(correlations(0.4), correlations(0.8)),
  },
  {
    variance: {
      start: set1(),
      changes: [
        { at: 20, over: 10, to: [1.2, 0.9, 1.1] },
        { at: 30, to: [1.2, 1.4, 1.1] },
        { at: 31, over: 19, to: [1.6, 1.4, 1.1] },
        { at: 50, to: [1.6, 0.9, 3] },
        { at: 70, to: [1.6, 1.4, 3] },
        { at: 85, to: [1.6, 0.9, 0.6] },
      ],
    },
    bias: {
      start: 0,
      changes: [
        { at: 30, to: [0, 0, 1] },
        { at: 55, to: [0.5, -0.5, 0] },
        { at: 80, to: [0, 0.5, -1] },
      ],
    },
  },
]

export interface MillerOptions extends StudySize {
  /** 1 to 14, or E1 to E5 for the extensions. Default: all. */
  run?: string[]
}

/** Miller, Clemen and Winkler (1992). */
export function miller(options: MillerOptions = {}): Experiment[] {
  const runs = [
    ...RUNS.map((changes, i) => ({ run: i + 1, changes })),
    ...EXTENSIONS.map((changes, i) => ({ run: `E${i + 1}`, changes })),
  ]
  const wanted = options.run?.map((name) => name.toUpperCase())
  const unknown = wanted?.find((name) => !runs.some(({ run }) => String(run) === name))
  if (unknown !== undefined)
    throw new InputError('--run', `there is no run ${quote(unknown)}`, 'Choose 1 to 14, or E1 to E5')
  return runs
    .filter(({ run }) => wanted?.includes(String(run)) ?? true)
    .map(({ run, changes }) => ({
      scenario: {
        world: { forecasters: 3, periods: 100, shock: 0, correlation: correlations(0.8), ...changes },
        methods: Object.values(METHODS),
        spans: SPANS,
        pairs: PAIRS.map(([method, rival]) => [METHODS[method], METHODS[rival]]),
        draws: options.replications ?? 30_000,
        seed: options.seed,
      },
      read: (result) => read(run, result),
    }))
}

function read(run: number | string, { cases: [{ results, pairs }] }: SimulationResult): Findings {
  const cells = Object.keys(SPANS).flatMap((span) =>
    NAMES.map((method, k) => {
      const { mse, mseStandardError } = results[k].spans[span]
      const value = Math.sqrt(mse)
      return {
        run,
        method,
        span,
        value,
        standardError: mseStandardError / (2 * value),
        independent: INDEPENDENT[`${run} ${span}`]?.[k],
      }
    }),
  )
  const title = `${typeof run === 'number' ? 'Runs of Table 1' : 'Extensions of Table 2'}: RMSE over spans of periods`
  return {
    tables: [{ title, rows: ['run', 'span'], column: 'method', cells }],
    series: [
      ...NAMES.flatMap((method, k) => [
        { run, method, measure: 'rmse', values: results[k].rmse },
        { run, method, measure: 'meanError', values: results[k].meanError },
      ]),
      ...PAIRS.map(([method, rival], p) => ({
        run,
        method,
        rival,
        measure: 'winRate',
        values: pairs[p].winRate,
      })),
    ],
  }
}
