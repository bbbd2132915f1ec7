import { DAY, type Span } from '../cells/period.js'
import { smallestGap, spanAt, type Timeline } from '../cells/timeline.js'
import type { BlockList } from './storage.js'

/** A column of periods with the meaning of each. */
export interface PeriodColumn {
  readonly codes: BlockList
  readonly timeline: Timeline
}

export interface Schedule {
  readonly origin: PeriodColumn
  readonly target: PeriodColumn
}

/** Lets a day of 23 or 25 hours count as one. */
const SLACK = 0.05
const SHORTEST_MONTH = 28 * DAY
const AVERAGE_MONTH = (365.25 / 12) * DAY

/** Whether an origin has several targets, or a target several origins. */
export function hasSeveralHorizons(records: Int32Array, { origin, target }: Schedule): boolean {
  const targetOf = new Map<number, number>()
  const originOf = new Map<number, number>()
  return records.some((record) => {
    const from = origin.timeline.written[origin.codes.at(record)]?.start
    const to = target.timeline.written[target.codes.at(record)]?.start
    if (from === undefined || to === undefined) return false
    const isSeveral = (targetOf.get(from) ?? to) !== to || (originOf.get(to) ?? from) !== from
    targetOf.set(from, to)
    originOf.set(to, from)
    return isSeveral
  })
}

/** Gives a record's horizon: periods from origin to target, by the calendar so that gaps do not shift it. */
export function horizonCounter(
  records: Int32Array,
  { origin, target }: Schedule,
): (record: number) => number {
  const codes = new Set<number>()
  for (const record of records) codes.add(target.codes.at(record))
  const distance = distanceFor(Array.from(codes, (code) => spanAt(target.timeline, code)))
  return (record) => {
    const code = origin.codes.at(record)
    const from = origin.timeline.written[code] ?? spanAt(origin.timeline, code)
    // Adding zero turns -0 into 0.
    return distance(from.start, spanAt(target.timeline, target.codes.at(record)).start) + 0
  }
}

function distanceFor(targets: Span[]): (from: number, to: number) => number {
  const starts = targets.map(({ start }) => start)
  const { isCalendar } = targets[0]
  const gap = smallestGap(starts)
  if (isCalendar && targets.every(({ start, end }) => end - start >= SHORTEST_MONTH)) {
    const length = Math.round((targets[0].end - targets[0].start) / AVERAGE_MONTH)
    return (from, to) => Math.floor(monthNumber(to) / length) - Math.floor(monthNumber(from) / length)
  }
  if (isCalendar && gap >= SHORTEST_MONTH) return (from, to) => monthNumber(to) - monthNumber(from)
  if (isCalendar && gap === DAY && starts.every((time) => dayOfWeek(time) < 5)) {
    return (from, to) => workdayNumber(to) - workdayNumber(from)
  }
  const step = gap === Infinity ? 1 : isCalendar && gap > 0.9 * DAY ? Math.round(gap / DAY) * DAY : gap
  return (from, to) => Math.ceil((to - from) / step - SLACK)
}

function monthNumber(time: number): number {
  const date = new Date(time)
  return 12 * date.getUTCFullYear() + date.getUTCMonth()
}

/** Monday is 0. */
function dayOfWeek(time: number): number {
  return (new Date(time).getUTCDay() + 6) % 7
}

function workdayNumber(time: number): number {
  const weekday = dayOfWeek(time)
  const week = Math.floor((Math.floor(time / DAY) - weekday) / 7)
  return 5 * week + Math.min(weekday, 4)
}
