import { InputError } from '../errors.js'
import type { MethodSpec } from '../methods/catalogue.js'
import type { SimulationResult } from '../simulate/result.js'
import { quote } from '../validate.js'
import { relativeScore, type Cell, type Experiment, type Findings, type Series } from './study.js'
import { PUBLISHED, PUBLISHED_METHODS } from './zhao-published.js'
import { EXERCISES, PERIODS } from './zhao-worlds.js'

export const ZHAO_METHODS: Readonly<Record<string, MethodSpec>> = {
  BG: { method: 'inverse-mse' },
  L210A: { method: 'after', loss: 'l210', m: 2 },
  RB: { method: 'best', window: 1 },
  SAFTER: { method: 'after' },
  SAN1: { method: 'sancetta', eta: 0.3 },
  SAN2: { method: 'sancetta', eta: 0.7 },
  // The paper describes these, and leaves their results out.
  L1A: { method: 'after', loss: 'absolute' },
  HA: { method: 'after', loss: 'huber' },
  ME: { method: 'median' },
  TM: { method: 'trimmed' },
  WM: { method: 'winsorized' },
}
const NAMES = Object.keys(ZHAO_METHODS)

const FIGURES: Readonly<Record<string, number>> = { '2-3': 4, '3-3': 5, '4-4': 6 }
const SMOOTHING = 12
const SWEPT_VARIANCES = Array.from({ length: 100 }, (_, i) => (i + 1) / 5)

export interface ZhaoOptions {
  /** Such as `2-1`, or `2` for all four. Default: all. */
  exercise?: string[]
  forecasters?: number
  window?: number
  draws?: number
  repeats?: number
  seed?: number
  /** The paper's 1,000 draws of 200 repeats. */
  full?: boolean
  /** Whether exercise 5 tosses its coin once for the panel, as the tables imply, or for each forecaster, as the text says. */
  toss?: 'panel' | 'forecaster'
}

function chosenExercises(wanted: string[] | undefined): string[] {
  const all = ['1', ...Object.keys(EXERCISES)]
  const matching = (name: string): string[] => all.filter((id) => id === name || id.startsWith(`${name}-`))
  const unknown = wanted?.find((name) => matching(name).length === 0)
  if (unknown !== undefined) {
    throw new InputError(
      '--exercise',
      `there is no exercise ${quote(unknown)}`,
      'Choose 1 to 7, or one part from 2-1 to 7-4',
    )
  }
  return wanted === undefined ? all : all.filter((id) => wanted.flatMap(matching).includes(id))
}

/** Fresh parameters for each replication give the least error for the time; small panels need more of them. */
function defaultDraws(exercise: string, forecasters: number): number {
  const draws = forecasters < 15 ? 20_000 : 5000
  return exercise === '1' ? draws / 20 : draws
}

export function zhao(options: ZhaoOptions = {}): Experiment[] {
  const sizes = options.forecasters === undefined ? [5, 30] : [options.forecasters]
  const windows = options.window === undefined ? [24, 60] : [options.window]
  return chosenExercises(options.exercise).flatMap((exercise) =>
    sizes.map((forecasters) => {
      const world = { ...EXERCISES[exercise], forecasters, periods: PERIODS }
      if (options.toss === 'forecaster') world.assign = 'random'
      return {
        scenario: {
          world,
          methods: [...Object.values(ZHAO_METHODS), 'mean'],
          burnIn: 60,
          draws: options.draws ?? (options.full ? 1000 : defaultDraws(exercise, forecasters)),
          // Exercise 1 has no parameters to draw, and a hundred worlds.
          repeats: options.repeats ?? (options.full ? (exercise === '1' ? 10 : 200) : 1),
          seed: options.seed,
          sweep: {
            ...(exercise === '1' && { 'world.variance': SWEPT_VARIANCES }),
            'methods.window': windows,
          },
        },
        read: (result) => read(exercise, forecasters, result),
      }
    }),
  )
}

function read(exercise: string, forecasters: number, { cases }: SimulationResult): Findings {
  const cells: Cell[] = []
  const series: Series[] = []
  for (const { parameters, results } of cases) {
    const window = parameters['methods.window'] as number
    const keys = {
      exercise,
      forecasters,
      window,
      ...(exercise === '1' && { variance: parameters['world.variance'] as number }),
    }
    NAMES.forEach((method, k) => {
      const published = PUBLISHED[`${exercise} ${forecasters} ${window}`]?.[PUBLISHED_METHODS.indexOf(method)]
      cells.push({ ...keys, method, ...relativeScore(results[k]), published })
      if (!(exercise in FIGURES)) return
      series.push({
        figure: FIGURES[exercise],
        ...keys,
        method,
        values: smoothedRatio(results[k].rmse, results[NAMES.length].rmse),
      })
    })
  }
  const number = Number(exercise[0])
  const title = `${number === 1 ? 'Figure 3' : `Table ${number - 1}`}, exercise ${number}: MSE relative to the mean's`
  const rows = [number === 1 ? 'variance' : 'exercise', 'forecasters', 'window']
  return { tables: [{ title, rows, column: 'method', cells }], series }
}

/** The relative MSE over the 12 periods up to each one. */
function smoothedRatio(rmse: number[], benchmark: number[]): number[] {
  const recentLoss = (values: number[], t: number): number =>
    values.slice(Math.max(t + 1 - SMOOTHING, 0), t + 1).reduce((total, value) => total + value * value, 0)
  return rmse.map((_, t) => recentLoss(rmse, t) / recentLoss(benchmark, t))
}
