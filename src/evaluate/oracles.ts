import type { CombiningEngine } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { resolveMethod } from '../methods/resolve.js'
import type { Period } from '../panel/panel.js'
import { check, checkKeys, plural, wholeNumber } from '../validate.js'
import { dot } from './algebra.js'
import { bestPaths, type Stretch } from './best-path.js'
import type { FilledRows } from './filled-rows.js'
import type { Judge, Verdict } from './judge.js'

// Each of these is some tens of seconds, or some hundreds of megabytes.
const MOST_FITTING_WORK = 1e10
const MOST_SWITCHING_WORK = 5e9
const MOST_SWITCHING_CELLS = 50_000_000

export interface OracleOptions {
  /** How often the switching oracle may change forecaster. Default 3. */
  switches?: number
}

export interface Oracle extends Verdict {
  /** One for each period; NaN where it is not scored. Made with hindsight. */
  forecast: number[]
}

export interface WeightedOracle extends Oracle {
  /** One for each forecaster. They minimise the squared error, whatever the chosen loss. */
  weights: number[]
}

/** The best that fixed choices could have done on the scored rows, knowing their outcomes. */
export interface Oracles {
  /** These are yardsticks: none could have been chosen in real time. */
  attainable: false
  forecaster: Oracle & { name: string }
  convex: WeightedOracle
  linear: WeightedOracle
  switching: Oracle & {
    /** The most that were allowed. */
    switches: number
    /** Who is followed, from which scored period to which. */
    path: { name: string; first: Period; last: Period }[]
  }
}

/** A method's mean loss less each oracle's. Negative where adapting beat the best fixed choice. */
export type Regret = Record<'forecaster' | 'convex' | 'linear' | 'switching', number>

export function readOracleOptions(options: unknown): Required<OracleOptions> {
  const { switches = 3 } = checkKeys(options, ['switches'], 'oracles')
  return { switches: check(wholeNumber(0), switches, 'oracles.switches') }
}

/** Refuses a job that is too large before any of it is done. */
export function checkOracleCost({ rows, members }: FilledRows, switches: number): void {
  const size = `${plural(members.length, 'forecaster')} over ${plural(rows.length, 'row')}`
  if (Math.max(rows.length, 4 * members.length) * members.length ** 2 > MOST_FITTING_WORK)
    throw new InputError(
      'oracles',
      `fitting ${size} would take too long`,
      'Turn it off, or use fewer of either',
    )
  const cells = rows.length * Math.min(switches + 1, rows.length)
  if (cells > MOST_SWITCHING_CELLS || cells * members.length > MOST_SWITCHING_WORK)
    throw new InputError(
      'oracles.switches',
      `${switches} switches among ${size} would take too long`,
      'Allow fewer',
    )
}

/** For a table with at least one row. */
export function findOracles(
  engine: CombiningEngine,
  table: FilledRows,
  judge: Judge,
  switches: number,
): Oracles {
  const { panel, rows, members } = table
  const nameOf = ({ member }: Stretch): string => panel.forecasters[members[member]]
  const blank = (): number[] => new Array<number>(panel.actual.length).fill(NaN)
  const following = (path: Stretch[]): Oracle => {
    const forecast = blank()
    for (const { member, from, to } of path)
      for (const t of rows.subarray(from, to)) forecast[t] = table.at(t)[member]
    return { ...judge.verdict(forecast), forecast }
  }
  const fitted = (method: string): WeightedOracle => {
    const solution = leastSquares(engine, table, method)
    const forecast = blank()
    for (const t of rows) forecast[t] = dot(solution, table.at(t))
    const weights = panel.forecasters.map(() => 0)
    members.forEach((j, position) => (weights[j] = solution[position]))
    return { ...judge.verdict(forecast), forecast, weights }
  }
  const most = Math.min(switches, rows.length - 1)
  const pathWith = bestPaths(table, judge.lossOf, most)
  const [single, path] = [pathWith(0), pathWith(most)]
  return {
    attainable: false,
    forecaster: { name: nameOf(single[0]), ...following(single) },
    convex: fitted('ols:constraint=convex,intercept=false'),
    linear: fitted('ols:intercept=false'),
    switching: {
      switches,
      path: path.map((stretch) => ({
        name: nameOf(stretch),
        first: panel.periods[rows[stretch.from]],
        last: panel.periods[rows[stretch.to - 1]],
      })),
      ...following(path),
    },
  }
}

function leastSquares(engine: CombiningEngine, table: FilledRows, method: string): Float64Array {
  const width = table.members.length
  const stream = engine.stream(resolveMethod(method).plan, width)
  const zeros = new Float64Array(width)
  // `ols` waits for more rows than weights. With no intercept, rows of zeros count but change no fit.
  for (let count = table.rows.length; count <= width; count++) stream.update(zeros, 0)
  for (const t of table.rows) stream.update(table.at(t), table.panel.actual[t])
  return Float64Array.from(stream.explain(zeros).weights)
}

export function regretOf(loss: number, { forecaster, convex, linear, switching }: Oracles): Regret {
  return {
    forecaster: loss - forecaster.loss,
    convex: loss - convex.loss,
    linear: loss - linear.loss,
    switching: loss - switching.loss,
  }
}
