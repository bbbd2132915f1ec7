import { InputError } from '../../errors.js'
import { scheduleOf, type Round } from '../../probabilistic/backtest/schedule.js'
import { countLeading, sortedDistinct } from '../../probabilistic/distributions/distribution.js'
import { listOf, plural, quote, suggest } from '../../validate.js'
import { DAY, type Span } from '../cells/period.js'
import { readTimelines, spanAt, type PeriodLabels, type Timeline } from '../cells/timeline.js'
import { columnFor, plainName, sampleOfNames } from '../layout/names.js'
import type { Remarks } from '../options.js'
import { placeOf, textOf, type Table } from '../sheet.js'
import { ROLES, findColumn, needColumn, withNumbers, type TaskOptions } from './table.js'
import { Codes, labelOf, type Tasks } from './tasks.js'

/** An outcome, or NaN, with the labels that say what it is the outcome of. */
interface Outcome {
  series: string
  period: string
  value: number
  place: string
}

type Dated = Pick<Outcome, 'period' | 'place'>

/** Each item's period: as written, and stretched over the time that it stands for. */
type Periods = { written: Span; covered: Span }[]

export interface TaskDates {
  /** The columns that say when a task was forecast, and for when; -1 for none. */
  origin: number
  target: number
  /** When each task's period starts, if the dates had to be read. */
  starts?: number[]
}

/** The outcomes of the tasks, from a table of their own or else as given, and what was known when. */
export function readHistory(
  tasks: Tasks,
  outcomes: Table | Float64Array,
  options: TaskOptions,
  remarks: Remarks,
): { actual: Float64Array; rounds: Round[]; dates: TaskDates } {
  const origin = taskColumn(tasks, options.origin, 'origin')
  const target = taskColumn(tasks, options.target, 'target')
  const isGiven = outcomes instanceof Float64Array
  const atOnce = [{ learn: [], forecast: [...tasks.labels.keys()] }]
  if (isGiven && (origin < 0 || outcomes.every(Number.isNaN)))
    return { actual: outcomes, rounds: atOnce, dates: { origin, target } }
  if (target < 0) {
    const problem = `none of ${sampleOfNames(tasks.names)} is known as the date of the period forecast`
    throw new InputError(tasks.places[0], problem, 'Name that column with --target, or add a target_end_date')
  }
  const joined = isGiven ? [] : joinedColumns(tasks, outcomes, [origin, target])
  const listed = isGiven
    ? []
    : readOutcomes(
        outcomes,
        joined.map((j) => tasks.names[j]),
        tasks.names[target],
        options,
        remarks,
      )
  const datesIn = (j: number): Dated[] =>
    j < 0 ? [] : tasks.labels.map((labels, t) => ({ period: labels[j], place: tasks.places[t] }))
  const [origins, targets, settled] = readPeriods([datesIn(origin), datesIn(target), listed], options)
  const actual = isGiven ? outcomes : match(tasks, joined, targets, listed, settled, outcomes.name, remarks)
  const dates = { origin, target, starts: targets.map(({ written }) => written.start) }
  if (origin >= 0)
    return {
      actual,
      dates,
      rounds: roundsFor(origins, targets, [tasks.names[origin], tasks.names[target]], options.lag, remarks),
    }
  remarks.warnings.push('No column says when the forecasts were made; name it with --origin.')
  return { actual, rounds: atOnce, dates }
}

function taskColumn({ names }: Tasks, typed: string | undefined, role: 'origin' | 'target'): number {
  const column = findColumn(names, typed === undefined ? ROLES[role] : [typed])
  if (typed === undefined || column >= 0) return column
  throw new InputError(
    `--${role}`,
    `there is no column ${quote(typed)}`,
    suggest(typed, names) ?? `Choose from ${sampleOfNames(names)}`,
  )
}

/** The task columns that say which series an outcome belongs to. */
function joinedColumns({ names, labels }: Tasks, table: Table, times: number[]): number[] {
  const columns = [...names.keys()].filter((j) => !times.includes(j) && plainName(names[j]) !== 'horizon')
  const isListed = (j: number): boolean => findColumn(table.header, [names[j]]) >= 0
  const lacking = columns.find((j) => !isListed(j) && labels.some((task) => task[j] !== labels[0][j]))
  if (lacking === undefined) return columns.filter(isListed)
  const problem = `has no column ${quote(names[lacking])}, by which the forecasts differ`
  throw new InputError(table.name, problem, `Add it, or keep one value with --where ${names[lacking]}=VALUE`)
}

function readOutcomes(
  table: Table,
  keyNames: string[],
  timeName: string,
  options: TaskOptions,
  remarks: Remarks,
): Outcome[] {
  const keys = keyNames.map((name) => findColumn(table.header, [name]))
  const timeNames = [timeName, ...ROLES.target].filter((name) => findColumn(keyNames, [name]) < 0)
  const time = needColumn(table, timeNames, 'Give the period of each outcome under that name')
  const value =
    options.actual === undefined
      ? needColumn(table, [...ROLES.actual, 'value'], 'Name the outcome with --actual')
      : columnFor(table, options.actual, '--actual')
  const type = findColumn(table.header, ['output_type'])
  return withNumbers(table, options, remarks, (numberAt) => {
    const outcomes: Outcome[] = []
    for (const row of table.rows()) {
      const { cells, line } = row
      // A hub's oracle output also lists which category came true.
      if (type >= 0 && ['pmf', 'cdf'].includes(textOf(cells[type]).toLowerCase())) continue
      const series = JSON.stringify(keys.map((j) => labelOf(cells[j])))
      outcomes.push({
        series,
        period: labelOf(cells[time]),
        value: numberAt(row, value),
        place: placeOf(table, line),
      })
    }
    return outcomes.filter((outcome) => !Number.isNaN(outcome.value))
  })
}

function readPeriods(lists: Dated[][], { dateOrder }: TaskOptions): Periods[] {
  const coded = lists.map((list) => {
    const distinct = new Codes()
    const codes = list.map(({ period }) => distinct.codeOf(period))
    const labels: PeriodLabels = { texts: distinct.texts, placeOf: (code) => list[codes.indexOf(code)].place }
    return { codes, labels }
  })
  const periodOf = (timeline: Timeline, code: number): Periods[number] => ({
    covered: spanAt(timeline, code),
    written: timeline.written[code] as Span,
  })
  const timelines = readTimelines(
    coded.map(({ labels }) => labels),
    dateOrder,
  )
  return timelines.map((timeline, k) => coded[k].codes.map((code) => periodOf(timeline, code)))
}

function match(
  tasks: Tasks,
  joined: number[],
  targets: Periods,
  outcomes: Outcome[],
  settled: Periods,
  file: string,
  remarks: Remarks,
): Float64Array {
  const byKey = new Map<string, Outcome>()
  outcomes.forEach((outcome, k) => {
    const key = outcome.series + settled[k].written.start
    const earlier = byKey.get(key) ?? outcome
    if (earlier.value !== outcome.value)
      throw new InputError(
        outcome.place,
        `gives the outcome as ${outcome.value}, but ${earlier.place} gives ${earlier.value}`,
        'Keep one',
      )
    byKey.set(key, earlier)
  })
  const actual = Float64Array.from(tasks.labels, (labels, t) => {
    return byKey.get(JSON.stringify(joined.map((j) => labels[j])) + targets[t].written.start)?.value ?? NaN
  })
  const latest = settled.reduce((most, { written }) => Math.max(most, written.start), -Infinity)
  const overdue = [...actual.keys()].filter(
    (t) => Number.isNaN(actual[t]) && targets[t].written.start <= latest,
  )
  if (overdue.length > 0) {
    const example = listOf(
      tasks.names.map((name, j) => `${name} ${quote(tasks.labels[overdue[0]][j])}`),
      'and',
    )
    remarks.warnings.push(
      `${file} has no outcome for ${plural(overdue.length, 'row')} within its dates, such as ${example}.`,
    )
  }
  return actual
}

function roundsFor(
  origins: Periods,
  targets: Periods,
  [originName, targetName]: string[],
  lag: number,
  remarks: Remarks,
): Round[] {
  const times = sortedDistinct(origins.map(({ written }) => written.start))
  const roundAt = (time: number): number => countLeading(times.length, (k) => times[k] < time)
  const isCutoff = plainName(originName) === 'cutoff'
  const isEndDate = plainName(targetName) === 'targetenddate'
  const roundOf = origins.map(({ written }) => roundAt(written.start))
  const firstUse = targets.map(({ written, covered }, t) => {
    // An end date is the last day of its period, whichever weekday it is.
    const end = isEndDate ? Math.min(covered.end, Math.max(written.end, written.start + DAY)) : covered.end
    const known = isCutoff ? written.start : end
    return Math.max(roundAt(known), roundOf[t] + 1) + lag
  })
  const rule = isCutoff ? 'is at or before' : 'ended before'
  remarks.notes.push(
    `An outcome counts as known once its ${quote(targetName)} ${rule} ${quote(originName)}, with --lag ${lag}.`,
  )
  return scheduleOf(roundOf, firstUse)
}
