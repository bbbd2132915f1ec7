import { spanAt } from '../cells/timeline.js'
import type { Schedule } from './horizons.js'

/** For each row of a series: when its outcome became known, and up to when its forecasts could see. */
interface Knowledge {
  knownAt: Float64Array
  madeAt: Float64Array
}

/** The least delay with which no row learns from an outcome that its forecasters could not have known. */
export function honestDelay({ knownAt, madeAt }: Knowledge): number {
  // Rows are learned in order, so a row is usable only once all before it are.
  const allKnownAt = new Float64Array(knownAt.length)
  let delay = 1
  for (let t = 0; t < knownAt.length; t++) {
    allKnownAt[t] = t === 0 ? knownAt[0] : Math.max(allKnownAt[t - 1], knownAt[t])
    while (delay <= t && allKnownAt[t - delay] > madeAt[t]) delay++
  }
  return delay
}

/** Finds what was known when, given each record's row. */
type KnowledgeFinder = (records: Int32Array, rowOf: Int32Array, rows: number) => Knowledge

export function knowledgeFinder({ origin, target }: Schedule, isCutoff: boolean): KnowledgeFinder {
  // A cutoff written like a target stands for that target's whole period.
  const endOfTarget = new Map<number, { written: number; covered: number }>()
  target.timeline.written.forEach((span, code) => {
    if (span && isCutoff)
      endOfTarget.set(span.start, { written: span.end, covered: spanAt(target.timeline, code).end })
  })
  const seenUpTo = (code: number): number => {
    const { start, end } = origin.timeline.written[code] ?? spanAt(origin.timeline, code)
    const twin = endOfTarget.get(start)
    return isCutoff ? (twin?.written === end ? twin.covered : end) : start
  }
  return (records, rowOf, rows) => {
    const knownAt = new Float64Array(rows).fill(-Infinity)
    const madeAt = new Float64Array(rows).fill(Infinity)
    records.forEach((record, k) => {
      const t = rowOf[k]
      knownAt[t] = Math.max(knownAt[t], spanAt(target.timeline, target.codes.at(record)).end)
      madeAt[t] = Math.min(madeAt[t], seenUpTo(origin.codes.at(record)))
    })
    return { knownAt, madeAt }
  }
}

/** From a horizon alone. Where horizons start at 0, the origin's own outcome is not yet known. */
export function delayForHorizon(horizon: string, startsAtZero: boolean): number | undefined {
  const steps = /^(?:h[ =]?|t?\+)?(-?\d{1,9})(?:\.0)?$/i.exec(horizon)?.[1]
  return steps === undefined ? undefined : Math.max(1, +steps + (startsAtZero ? 1 : 0))
}
