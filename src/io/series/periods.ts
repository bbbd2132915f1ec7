import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { DAY, type DateOrder } from '../cells/period.js'
import { inFileOrder, readTimelines, spanAt, type Timeline } from '../cells/timeline.js'
import { plainName } from '../layout/names.js'
import type { Remarks } from '../options.js'
import type { PeriodColumn, Schedule } from './horizons.js'
import { outcomeFinder, type OutcomeFile, type OutcomeLookup } from './outcomes.js'
import type { Records } from './records.js'
import type { LabelColumn } from './storage.js'

interface Periods {
  time?: PeriodColumn
  /** The period that an outcome belongs to. */
  target?: PeriodColumn
  /** Only when the file says when each forecast was made. */
  schedule?: Schedule
  /** False without a time column, or if its labels are neither dates nor numbers. */
  hasPeriods: boolean
  outcomesFor?: (key: string) => OutcomeLookup
}

/** Gives every column of periods, in both files, a meaning on one scale. */
export function readPeriods(
  all: Records,
  outcomeFile: OutcomeFile | undefined,
  order: DateOrder | undefined,
  remarks: Remarks,
): Periods {
  if (all.time === undefined) {
    if (all.forecaster === undefined) return { hasPeriods: false }
    throw new InputError(all.table.name, 'cannot tell which column holds the periods', 'Name it with --time')
  }
  const labelled = [all.time, all.origin, all.target, outcomeFile?.time].filter((column) => !!column)
  const timelines = readTimelines(labelled, order)
  const columnOf = (labels: LabelColumn): PeriodColumn => {
    return { codes: labels.codes, timeline: timelines[labelled.indexOf(labels)] }
  }
  let time = columnOf(all.time)
  const target = columnOf(all.target ?? all.time)
  const schedule = all.origin && { origin: columnOf(all.origin), target }
  const hasPeriods = !hasNoPeriods(time.timeline)
  if (!hasPeriods) {
    if (schedule !== undefined) spanAt(time.timeline, 0)
    remarks.warnings.push(
      `${time.timeline.placeOf(0)}: ${quote(time.timeline.texts[0])} is not a date or a number, ` +
        'so the rows count as oldest first.',
    )
    time = { ...time, timeline: inFileOrder(time.timeline) }
  }
  checkWrapping(all, time.timeline, remarks)
  const outcomesFor =
    outcomeFile && outcomeFinder(outcomeFile, columnOf(outcomeFile.time).timeline, target.timeline)
  const span = time.timeline.covered[0]
  if (!schedule && !all.horizon && span?.isCalendar && span.end - span.start < DAY) {
    const rows = Math.ceil(DAY / (span.end - span.start))
    remarks.notes.push(`If a whole day is forecast at once, any delay below ${rows} looks ahead.`)
  }
  return { time, target, schedule, hasPeriods, outcomesFor }
}

function hasNoPeriods({ written }: Timeline): boolean {
  return written.every((span) => span === undefined)
}

/** Sorting weeks 51, 52, 1, 2 would put the future first. */
function checkWrapping({ layout, table }: Records, timeline: Timeline, remarks: Remarks): void {
  if (!['day', 'week', 'month', 'quarter', 'hour'].includes(plainName(table.header[layout.time[0]]))) return
  const counts = timeline.written.map((span) => (span?.isCalendar === false ? span.start : NaN))
  const fall = counts.findIndex((count, code) => count < counts[code - 1])
  if (fall < 0 || !counts.some((count, code) => count > counts[code - 1])) return
  remarks.warnings.push(
    `${timeline.placeOf(fall)}: ${quote(timeline.texts[fall])} is sorted before ${quote(timeline.texts[fall - 1])}. ` +
      'If the count starts again there, give full dates or a year column.',
  )
}
