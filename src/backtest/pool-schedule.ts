/** For each row of a series, on a scale of time that the pool shares. */
export interface RowTimes {
  /** When its period ended. */
  knownAt: Float64Array
  /** Up to when its forecasts could see, where the file tells. */
  madeAt?: Float64Array
}

export interface Timed extends RowTimes {
  delay: number
  /** Whether the delay holds as well as `madeAt`, rather than only summing it up. */
  isDelayBinding: boolean
}

/** The latest period of the series itself that row `t` may learn from; NaN for its first rows. */
export function ownLimit({ knownAt, delay }: Timed, t: number): number {
  return t < delay ? NaN : knownAt[t - delay]
}

/**
 * For each row of each series: it may learn from the rows of any series whose `knownAt` is no later.
 * The delay counts a series' own rows, since the pool's periods may lie closer together than they do.
 */
export function learningLimits(members: readonly Timed[]): Float64Array[] {
  // The first rows of a series have no earlier ones to count, so they follow the strictest of their period.
  const strictest = new Map<number, number>()
  for (const member of members) {
    member.knownAt.forEach((period, t) => {
      if (t >= member.delay)
        strictest.set(period, Math.min(strictest.get(period) ?? Infinity, ownLimit(member, t)))
    })
  }
  return members.map((member) =>
    member.knownAt.map((period, t) => {
      const madeAt = member.madeAt?.[t] ?? Infinity
      if (madeAt < period && !member.isDelayBinding) return madeAt
      const byDelay = t < member.delay ? (strictest.get(period) ?? -Infinity) : ownLimit(member, t)
      const limit = Math.min(byDelay, madeAt)
      return limit < period ? limit : -Infinity
    }),
  )
}

/** Rows of several series, filed under a time, in the order in which they were added. */
export class Agenda {
  /** Pairs of a series and a row, laid flat. */
  private readonly entries = new Map<number, number[]>()

  add(time: number, series: number, row: number): void {
    const list = this.entries.get(time)
    if (list === undefined) this.entries.set(time, [series, row])
    else list.push(series, row)
  }

  times(): Iterable<number> {
    return this.entries.keys()
  }

  visit(time: number, act: (series: number, row: number) => void): void {
    const list = this.entries.get(time) ?? []
    for (let k = 0; k < list.length; k += 2) act(list[k], list[k + 1])
  }
}
