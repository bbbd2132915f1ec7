import { InputError } from '../../errors.js'
import { check, checkItems, wholeNumber } from '../../validate.js'
import { anyNumber, countLeading, sortedDistinct } from '../distributions/distribution.js'

/** The rows forecast at one time, and those whose outcomes became known since the time before. */
export interface Round {
  learn: number[]
  forecast: number[]
}

/** When rows were forecast and settled, on any numeric clock. Without them, rows are periods in order. */
export interface Timing {
  /** When each row was forecast. Rows may share a time, and come in any order. */
  origins?: ArrayLike<number>
  /** From when each row's outcome may be used, which is after its origin. Goes with `origins`. */
  known?: ArrayLike<number>
}

/** `firstUse` is the index of the first round that may learn a row. */
export function scheduleOf(roundOf: readonly number[], firstUse: readonly number[]): Round[] {
  const count = roundOf.reduce((most, round) => Math.max(most, round + 1), 0)
  const rounds = Array.from({ length: count }, (): Round => ({ learn: [], forecast: [] }))
  roundOf.forEach((round, t) => {
    rounds[round].forecast.push(t)
    if (firstUse[t] < count) rounds[firstUse[t]].learn.push(t)
  })
  return rounds
}

export function readSchedule(data: Record<string, unknown>, delay: unknown, rows: number): Round[] {
  if (data.origins === undefined && data.known === undefined) {
    const wait = check(wholeNumber(1), delay ?? 1, 'delay')
    const periods = Array.from({ length: rows }, (_, t) => t)
    return scheduleOf(
      periods,
      periods.map((t) => t + wait),
    )
  }
  if (delay !== undefined)
    throw new InputError('delay', 'cannot be given with origins and known', 'Leave it out')
  const [origins, known] = ['origins', 'known'].map((key) => {
    const given = data[key]
    const list = ArrayBuffer.isView(given) ? Array.from(given as Float64Array) : given
    return checkItems(list, key, rows, rows).map((time, t) => check(anyNumber, time, `${key}[${t}]`))
  })
  const early = known.findIndex((time, t) => time <= origins[t])
  if (early >= 0)
    throw new InputError(
      `known[${early}]`,
      `${known[early]} is not after the row's origin`,
      'Give a later time',
    )
  const times = sortedDistinct(origins)
  const roundAt = (time: number): number => countLeading(times.length, (k) => times[k] < time)
  return scheduleOf(origins.map(roundAt), known.map(roundAt))
}

export function learningOnly(rounds: readonly Round[], isUsable: (t: number) => boolean): Round[] {
  return rounds.map(({ learn, forecast }) => ({ learn: learn.filter(isUsable), forecast }))
}

/** As the kernels take it. */
export function packSchedule(rounds: readonly Round[]): Float64Array {
  const packed: number[] = []
  for (const { learn, forecast } of rounds) {
    for (const rows of [learn, forecast]) {
      packed.push(rows.length)
      for (const t of rows) packed.push(t)
    }
  }
  return Float64Array.from(packed)
}
