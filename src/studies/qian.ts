import type { SimulationCase } from '../simulate/result.js'
import type { DistributionSpec, RegressionWorld, Scenario } from '../simulate/scenario.js'
import { check, oneOf } from '../validate.js'
import { relativeScore, type Cell, type Experiment, type Findings, type StudySize } from './study.js'

// Qian, Rolling, Cheng and Yang (2019). docs/studies.md lists where the paper had to be interpreted.

export const QIAN_METHODS = {
  BG: 'inverse-mse',
  AFTER: 'after',
  LinReg: 'ols',
  mAFTER: 'mafter',
  SA: 'mean',
} as const
type Name = keyof typeof QIAN_METHODS
const NAMES = Object.keys(QIAN_METHODS) as Name[]

/** From 0.05 to 5, evenly on a log scale. */
const SIGNAL_TO_NOISE = Array.from({ length: 20 }, (_, i) => Number((0.05 * 100 ** (i / 19)).toPrecision(4)))

const CANDIDATES: Readonly<Record<number, string[][]>> = {
  1: [['x1'], ['intercept']],
  2: [['x1'], ['x2']],
  3: [['x1'], ['x2'], ['x3']],
  4: [['x1'], ['x2'], ['x2']],
  5: [['x1'], ['x2'], ['exp(x2)']],
}

/** Table 1, for all rows and windows of 40 and 20. */
const BREAKS = { LinReg: [1.026, 1.06, 1.64], BG: [1.005, 0.992, 0.98], AFTER: [1.047, 0.991, 0.952] }

const PERCENTS = [10, 20, 40, 60, 80]
/** Table 2. */
const SCREENING = [
  {
    sigma: 2,
    rho: 0,
    AFTER: [0.998, 0.989, 0.966, 0.951, 0.945],
    BG: [1, 0.999, 0.997, 0.997, 0.996],
    LinReg: [1.017, 1.024, 1.056, 1.098, 1.151],
  },
  {
    sigma: 2,
    rho: 0.5,
    AFTER: [0.996, 0.99, 0.968, 0.956, 0.951],
    BG: [1, 0.998, 0.997, 0.997, 0.996],
    LinReg: [1.013, 1.024, 1.043, 1.095, 1.159],
  },
  {
    sigma: 4,
    rho: 0,
    AFTER: [0.994, 0.987, 0.984, 0.981, 0.974],
    BG: [0.999, 0.998, 0.998, 0.998, 0.997],
    LinReg: [1.002, 1.012, 1.056, 1.101, 1.163],
  },
  {
    sigma: 4,
    rho: 0.5,
    AFTER: [0.995, 0.99, 0.976, 0.969, 0.961],
    BG: [1, 0.999, 0.998, 0.997, 0.997],
    LinReg: [1.004, 1.01, 1.03, 1.086, 1.136],
  },
]

type Size = Pick<Scenario, 'draws' | 'seed'>

const findings = (title: string, rows: string[], column: string, cells: Cell[]): Findings => ({
  tables: [{ title, rows, column, cells }],
  series: [],
})

/** Cases 2 to 5 all have the unused third predictor, so that they share their random numbers. */
function coefficientsOf(number: number, signalToNoise: number): number[] {
  return number === 1
    ? [Math.sqrt(signalToNoise)]
    : [Math.sqrt(signalToNoise / 2), Math.sqrt(signalToNoise / 2), 0]
}

export function caseScenario(number: number, persistence: number, size: Size): Scenario {
  const candidates = CANDIDATES[number]
  const world: RegressionWorld = {
    type: 'regression',
    coefficients: [],
    persistence,
    estimation: 60,
    periods: 40,
    refit: false,
    candidates,
  }
  const sweep = { 'world.coefficients': SIGNAL_TO_NOISE.map((ratio) => coefficientsOf(number, ratio)) }
  return { world, methods: Object.values(QIAN_METHODS), burnIn: 20, sweep, ...size }
}

function cases(predictors: 'iid' | 'ar1', size: Size): Experiment[] {
  const rows = ['case', 'predictors', 'signalToNoise']
  const scenario = (number: number): Scenario => caseScenario(number, predictors === 'ar1' ? 0.7 : 0, size)
  const cellsOf = (number: number, names: Name[], score: (i: number, k: number) => Cell): Cell[] =>
    SIGNAL_TO_NOISE.flatMap((signalToNoise, i) =>
      names.map((method) => ({
        case: number,
        predictors,
        signalToNoise,
        method,
        ...score(i, NAMES.indexOf(method)),
      })),
    )
  const plain = [1, 2].map((number): Experiment => ({
    scenario: scenario(number),
    read: ({ cases: swept }) => {
      const cells = cellsOf(number, NAMES.slice(0, -1), (i, k) => relativeScore(swept[i].results[k]))
      return findings(
        "Cases 1 and 2 (Figures 1 to 4, A1 to A4): MSE relative to the mean's",
        rows,
        'method',
        cells,
      )
    },
  }))
  const enlarged = [3, 4, 5].map((number): Experiment => ({
    scenario: scenario(number),
    read: ({ cases: swept }, all) => {
      const before = all.get(plain[1])?.cases as SimulationCase[]
      const cells = cellsOf(number, ['SA', 'AFTER'], (i, k) => {
        const [own, base] = [swept[i].results[k], before[i].results[k]]
        const value = own.mse / base.mse
        // An upper bound: it ignores that the two share their random numbers.
        return {
          value,
          standardError: value * Math.hypot(own.mseStandardError / own.mse, base.mseStandardError / base.mse),
        }
      })
      return findings(
        "Cases 3 to 5 (Figure 5): MSE relative to the same method's in Case 2",
        rows,
        'method',
        cells,
      )
    },
  }))
  return [...plain, ...enlarged]
}

/** Equations (2) and (3), the second for uncorrelated predictors, after a long estimation sample. */
function limit(equation: 2 | 3, size: Size): Experiment {
  const ratios = [0.5, 1, 5]
  const number = equation - 1
  const formula = (ratio: number): number =>
    equation === 2 ? 1 / (1 + ratio / 4) : (1 + ratio / 2) / (1 + ratio / 4)
  return {
    scenario: {
      world: {
        type: 'regression',
        coefficients: [],
        estimation: 2000,
        periods: 400,
        refit: false,
        candidates: CANDIDATES[number],
      },
      methods: ['best'],
      burnIn: 200,
      sweep: { 'world.coefficients': ratios.map((ratio) => coefficientsOf(number, ratio)) },
      ...size,
    },
    read: ({ cases: swept }) => {
      const cells = ratios.map((signalToNoise, i) => ({
        equation,
        signalToNoise,
        method: 'best',
        ...relativeScore(swept[i].results[0]),
        published: formula(signalToNoise),
      }))
      return findings(
        "Limits (2) and (3): the best forecaster's MSE relative to the mean's",
        ['equation'],
        'signalToNoise',
        cells,
      )
    },
  }
}

function breaks(size: Size): Experiment {
  const estimation = 20
  const periods = 150 - estimation
  const order = (lags: number): DistributionSpec[] =>
    Array.from({ length: lags }, () => ({ uniform: [0, 1] }))
  const regimes = [
    { coefficients: order(4) },
    { from: 51 - estimation, coefficients: order(2) },
    { from: 101 - estimation, coefficients: order(1) },
  ]
  const windows = [periods, 40, 20]
  return {
    scenario: {
      world: { type: 'autoregression', estimation, periods, regimes, candidates: [1, 2, 3, 4, 5, 6] },
      methods: ['ols', 'inverse-mse', 'after:forget=true'],
      burnIn: 50 - estimation,
      sweep: { 'methods.window': windows },
      ...size,
    },
    read: ({ cases: swept }) => {
      const cells = windows.flatMap((window, i) =>
        Object.entries(BREAKS).map(([method, published], k) => ({
          table: 1,
          window: window === periods ? null : window,
          method,
          ...relativeScore(swept[i].results[k]),
          published: published[i],
        })),
      )
      return findings("Table 1, structural breaks: MSE relative to the mean's", ['window'], 'method', cells)
    },
  }
}

function screening({ sigma, rho, ...published }: (typeof SCREENING)[number], size: Size): Experiment {
  const names = ['AFTER', 'BG', 'LinReg'] as const
  const coefficients = [3, 3, 2, 1, 1, 1, 1, ...new Array<number>(13).fill(0)]
  return {
    scenario: {
      world: {
        type: 'regression',
        coefficients,
        correlation: rho,
        noise: { normal: { variance: sigma ** 2 } },
        estimation: 100,
        periods: 100,
        refit: false,
        candidates: { bestSubsets: 1, intercept: false },
      },
      methods: names.map((name) => QIAN_METHODS[name]),
      burnIn: 50,
      sweep: {
        'world.candidates.bestSubsets': PERCENTS.map((percent) => (percent * coefficients.length) / 100),
      },
      ...size,
    },
    read: ({ cases: swept }) => {
      const cells = names.flatMap((method, k) =>
        PERCENTS.map((percent, i) => ({
          table: 2,
          sigma,
          rho,
          percent,
          method,
          ...relativeScore(swept[i].results[k]),
          published: published[method][i],
        })),
      )
      return findings(
        "Table 2, by the percentage of models kept: MSE relative to the mean's",
        ['sigma', 'rho', 'method'],
        'percent',
        cells,
      )
    },
  }
}

const QIAN_PARTS = ['cases', 'limits', 'table1', 'table2'] as const

export interface QianOptions extends StudySize {
  /** Default: all. */
  part?: (typeof QIAN_PARTS)[number][]
}

export function qian({ part, replications = 2000, seed }: QianOptions = {}): Experiment[] {
  for (const name of part ?? []) check(oneOf(...QIAN_PARTS), name, '--part')
  const size = { draws: replications, seed }
  const parts = {
    cases: [...cases('iid', size), ...cases('ar1', size)],
    limits: [limit(2, size), limit(3, size)],
    table1: [breaks(size)],
    table2: SCREENING.map((setting) => screening(setting, size)),
  }
  return QIAN_PARTS.filter((name) => part?.includes(name) ?? true).flatMap((name) => parts[name])
}
