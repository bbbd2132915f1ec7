import { DAY, isInstant, type Span } from '../cells/period.js'
import { smallestGap } from '../cells/timeline.js'

const WEEK = 7 * DAY
/** How far, in steps, a rounded label such as 1949.083 may lie from its place. */
const SLACK = 0.1

/** Evenly spaced periods, some of which may have no row. */
export interface Calendar {
  /** Such as "monthly"; undefined for plain numbers. */
  frequency?: string
  season: number
  /** Of each period, the first being 0. */
  positions: number[]
  /** The label of the period this many steps after the last. */
  after(steps: number): string | number
}

const isoOf = (time: number): string => new Date(time).toISOString()
const dateOf = (time: number): string => isoOf(time).split('T')[0]
const monthOf = (time: number): number => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth()
const startOfMonth = (month: number): number => Date.UTC(Math.floor(month / 12), month % 12)
/** Days since a Monday: 1970 began on a Thursday. */
const dayOf = (time: number): number => Math.floor(time / DAY) + 3
const weekdayOf = (time: number): number => ((dayOf(time) % 7) + 7) % 7
const cycleOf = (whole: number, step: number): number => (whole % step === 0 ? whole / step : 1)

/** Undefined if the values are off any grid, or leave most of it empty. */
function gridOf(values: number[]): { step: number; positions: number[] } | undefined {
  const step = values.length < 2 ? 1 : smallestGap(values)
  const gaps = values.map((value, t) => (t === 0 ? 0 : (value - values[t - 1]) / step))
  if (gaps.some((gap) => Math.abs(gap - Math.round(gap)) > SLACK)) return undefined
  let position = 0
  const positions = gaps.map((gap) => (position += Math.round(gap)))
  return position < 2 * values.length ? { step, positions } : undefined
}

function byNumber(values: number[]): Calendar | undefined {
  const grid = gridOf(values)
  if (grid === undefined) return undefined
  const { positions } = grid
  const end = values.length - 1
  const step = end === 0 ? 1 : (values[end] - values[0]) / positions[end]
  return { season: 1, positions, after: (steps) => Number((values[end] + steps * step).toPrecision(15)) }
}

/** A later month, written as the periods are: as a year, half, quarter, month or date. */
function monthLabel(month: number, last: Span, times: number[]): string {
  const year = Math.floor(month / 12)
  if (isInstant(last)) {
    const lastDay = startOfMonth(month + 1) - DAY
    if (times.every((time) => monthOf(time + DAY) > monthOf(time))) return dateOf(lastDay)
    return dateOf(Math.min(startOfMonth(month) + last.start - startOfMonth(monthOf(last.start)), lastDay))
  }
  const length = monthOf(last.end) - monthOf(last.start)
  if (length === 12) return String(year)
  if (length === 1) return dateOf(startOfMonth(month)).slice(0, -3)
  return `${year}${length === 3 ? 'Q' : 'H'}${(month % 12) / length + 1}`
}

function byMonth(times: number[], last: Span): Calendar | undefined {
  const months = times.map(monthOf)
  const isFourWeekly = times.length > 2 && times.every((time) => (time - times[0]) % (4 * WEEK) === 0)
  const isMonthly = smallestGap(times) > 3 * WEEK && new Set(months).size === months.length && !isFourWeekly
  const grid = isMonthly ? gridOf(months) : undefined
  if (grid === undefined) return undefined
  const { step, positions } = grid
  const names: Record<number, string> = { 1: 'monthly', 3: 'quarterly', 6: 'half-yearly', 12: 'yearly' }
  return {
    frequency: names[step] ?? `${step} months apart`,
    season: cycleOf(12, step),
    positions,
    after: (steps) => monthLabel(monthOf(last.start) + steps * step, last, times),
  }
}

function byWeekday(times: number[], last: Span): Calendar | undefined {
  const skipsWeekends = times.every((time) => weekdayOf(time) < 5) && last.start - times[0] >= WEEK
  if (!skipsWeekends || smallestGap(times) !== DAY) return undefined
  const days = times.map((time) => 5 * Math.floor(dayOf(time) / 7) + weekdayOf(time))
  const grid = gridOf(days)
  const after = (steps: number): string => {
    const weekends = Math.floor((weekdayOf(last.start) + steps) / 5)
    return dateOf(last.start + (steps + 2 * weekends) * DAY)
  }
  return grid && { frequency: 'weekdays', season: 5, positions: grid.positions, after }
}

/** An ISO week belongs to the year of its Thursday. */
function weekLabel(monday: number): string {
  const thursday = monday + 3 * DAY
  const year = new Date(thursday).getUTCFullYear()
  return `${year}-W${String(Math.floor((thursday - Date.UTC(year, 0)) / WEEK) + 1).padStart(2, '0')}`
}

function byClock(times: number[], last: Span, isZoned: boolean): Calendar | undefined {
  const grid = gridOf(times)
  if (grid === undefined) return undefined
  const { step, positions } = grid
  const names: Record<number, string> = { [DAY / 24]: 'hourly', [DAY]: 'daily', [WEEK]: 'weekly' }
  const season = step < DAY ? cycleOf(DAY, step) : step === DAY ? 7 : cycleOf(52 * WEEK, step)
  const after = (steps: number): string => {
    const time = last.start + steps * step
    if (!isInstant(last)) return weekLabel(time)
    if (step % DAY === 0 && time % DAY === 0) return dateOf(time)
    const clock = isoOf(time).replace(/(:00)?\.000Z$|Z$/, '')
    return isZoned ? `${clock}Z` : clock.replace('T', ' ')
  }
  const apart = step % DAY === 0 ? `${step / DAY} days apart` : `${step / 1000} seconds apart`
  return { frequency: names[step] ?? apart, season, positions, after }
}

/** The spans are in order and all differ. Undefined if they are not evenly spaced. */
export function calendarOf(spans: Span[], lastLabel: string): Calendar | undefined {
  const times = spans.map(({ start }) => start)
  const last = spans[spans.length - 1]
  if (!last.isCalendar) return byNumber(times)
  if (spans.length < 2) return undefined
  const isZoned = /:\d\d.*(z|utc|gmt|[+-]\d\d:?\d\d)$/i.test(lastLabel)
  return byMonth(times, last) ?? byWeekday(times, last) ?? byClock(times, last, isZoned)
}
