import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import type { ColumnOptions } from '../options.js'
import type { Table } from '../sheet.js'
import { ColumnPool } from './column-pool.js'
import type { Layout } from './layout.js'
import {
  NAMES,
  columnFor,
  columnsNamed,
  countKnownNames,
  isErrorName,
  isIntervalName,
  isPeriodName,
  sampleOfNames,
  soundsLikeOutcome,
} from './names.js'

type Typed = Partial<Record<(typeof ROLES)[number], number>>
type Timing = Pick<Layout, 'time' | 'origin' | 'target'>

const ROLES = ['time', 'origin', 'cutoff', 'target', 'horizon', 'actual', 'forecaster', 'forecast'] as const
const TIME_ROLES: readonly string[] = ['time', 'origin', 'cutoff', 'target']
const FEWEST_PERIODS_ACROSS = 3

/** Gives each column its role: by flag first, then by its name and its first cells. */
export function detectLayout(table: Table, options: ColumnOptions): Layout {
  const pool = new ColumnPool(table)
  const typed = takeTyped(pool, options)
  const typedSeries = options.series?.map((name) => pool.take(columnFor(table, name, '--series')))
  const filters = pool.filtersFor(options.where ?? [])
  const excluded = (options.exclude ?? []).filter((name) => {
    return columnsNamed(table.header, name).map((j) => pool.take(j)).length === 0
  })
  const isFiltered = (j: number): boolean => filters.some(({ column }) => column === j)
  const level = pool.named(['outputtypeid', 'quantile']).find((j) => !isFiltered(j))
  if (level !== undefined) {
    const fix = `To combine their medians, give --where ${table.header[level]}=0.5`
    throw new InputError(table.name, 'holds quantiles, not point forecasts', fix)
  }

  const long = takeLong(pool, typed)
  if (long === undefined && excluded.length > 0) columnFor(table, excluded[0], '--exclude')
  const timing = takeTiming(pool, typed, long !== undefined)
  if (long === undefined && typed.time === undefined) checkUpright(pool, timing.time)
  const horizon = typed.horizon ?? pool.take(pool.named(NAMES.horizon).find((j) => isHorizon(pool, j)))
  const actual = typed.actual ?? takeActual(pool)
  const series = typedSeries ?? takeSeries(pool, timing.time)
  for (const { column } of filters) pool.take(column)
  const forecasts = long === undefined ? takeForecasts(pool) : [long.forecast]
  const unused = pool.remaining()
  return {
    ...timing,
    horizon,
    series,
    forecaster: long?.forecaster,
    forecasts,
    actual,
    filters,
    excluded,
    unused,
  }
}

function takeTyped(pool: ColumnPool, options: ColumnOptions): Typed {
  const typed: Typed = {}
  for (const role of ROLES) {
    const column = pool.takeTyped(options[role], `--${role}`)
    const rival = ROLES.find((other) => column !== undefined && typed[other] === column)
    if (rival !== undefined && !(rival === 'time' && TIME_ROLES.includes(role))) {
      throw new InputError(`--${role}`, `${quote(options[role])} is already the --${rival} column`)
    }
    typed[role] = column
  }
  return typed
}

function takeLong(pool: ColumnPool, typed: Typed): { forecaster: number; forecast: number } | undefined {
  const { name, header } = pool.table
  const forecaster = typed.forecaster ?? pool.named(NAMES.forecaster).find((j) => pool.holdsLabels(j))
  const forecast = typed.forecast ?? pool.named(NAMES.forecast).at(0)
  const isTyped = (typed.forecaster ?? typed.forecast) !== undefined
  const isPlainlyLong = forecaster !== undefined && pool.isNamed(forecaster, ['forecaster', 'forecasterid'])
  if (forecaster !== undefined && forecast !== undefined) {
    const isWide = !isTyped && !isPlainlyLong && onlySoundsLong(pool, typed, forecaster)
    return isWide ? undefined : { forecaster: pool.take(forecaster), forecast: pool.take(forecast) }
  }
  if (!isTyped && !isPlainlyLong) return undefined
  const [problem, flag] =
    forecast === undefined
      ? ['holds the point forecasts', '--forecast']
      : ['names the forecaster', '--forecaster']
  throw new InputError(
    name,
    `cannot tell which column ${problem}`,
    `Choose among ${sampleOfNames(header)} with ${flag}`,
  )
}

/** A wide table may call its forecasters "model" and "forecast", or have an "id" for its series. */
function onlySoundsLong(pool: ColumnPool, typed: Typed, forecaster: number): boolean {
  const { header } = pool.table
  const time = typed.time ?? pool.named([...NAMES.time, ...NAMES.target]).at(0) ?? 0
  if (pool.holdsNumbers(forecaster) && !pool.repeats(time)) return true
  const isAnotherForecast = (j: number): boolean =>
    countKnownNames([header[j]]) === 0 &&
    !isIntervalName(header[j], header) &&
    !soundsLikeOutcome(header[j]) &&
    !pool.holdsLabels(j)
  return pool.isNamed(forecaster, ['source', 'name', 'id']) && pool.remaining().some(isAnotherForecast)
}

function takeTiming(pool: ColumnPool, typed: Typed, isLong: boolean): Timing {
  // In a wide table, numbers under "survey" or "target" are forecasts or outcomes.
  const holdsPeriods = (j: number): boolean =>
    pool.holdsDates(j) ||
    (pool.holdsNumbers(j) && pool.holdsLabels(j) && (isLong || !pool.isNamed(j, ['survey', 'target'])))
  const find = (names: readonly string[]): number | undefined =>
    typed.time !== undefined && pool.isNamed(typed.time, names)
      ? typed.time
      : pool.take(pool.named(names).find(holdsPeriods))

  const cutoff = typed.cutoff ?? (typed.origin === undefined ? find(NAMES.cutoff) : undefined)
  const made = cutoff ?? typed.origin ?? find(NAMES.origin)
  let target = typed.target ?? find(NAMES.target)
  if (target === undefined && made !== undefined && pool.named(NAMES.time).length === 0) {
    target = pool.take(pool.named(NAMES.target).find((j) => pool.holdsNumbers(j) && pool.holdsLabels(j)))
  }
  if (made === undefined) {
    // Beside a target, a plain date can only be when the forecast was made.
    const other =
      target === undefined || typed.time === target ? undefined : (typed.time ?? takeTime(pool).at(0))
    if (other !== undefined && pool.table.header[other] !== '') {
      const origin = { column: other, isCutoff: false }
      return typed.time === undefined
        ? { time: [target as number], origin }
        : { time: [other], origin, target }
    }
    const time = typed.time ?? target
    return { time: time === undefined ? takeTime(pool) : [time] }
  }
  const origin = { column: made, isCutoff: cutoff !== undefined }
  const time = typed.time === undefined ? (target === undefined ? takeTime(pool) : [target]) : [typed.time]
  if (time.length > 0 && time[0] !== made)
    return { time, origin, target: target === time[0] ? undefined : target }
  target ??= pool.take(pool.named(NAMES.time).find(holdsPeriods))
  return target === undefined ? { time: [made] } : { time: [made], origin, target }
}

export function takeTime(pool: ColumnPool): number[] {
  const named = pool.named(NAMES.time).filter((j) => !pool.isNamed(j, ['t']) || pool.holdsLabels(j))
  const dated = named.find((j) => pool.holdsDates(j))
  const clock = named.find((j) => pool.texts(j).every((text) => /^\d\d?:\d\d(:\d\d)?$/.test(text)))
  if (dated !== undefined) return [dated, ...(clock === undefined ? [] : [clock])].map((j) => pool.take(j))
  const [year, quarter, month, week, day] = ['year', 'quarter', 'month', 'week', 'day'].map((name) =>
    pool.named([name]).at(0),
  )
  const parts = month === undefined ? [year, week ?? quarter] : [year, month, day]
  if (year !== undefined) return parts.filter((j) => j !== undefined).map((j) => pool.take(j))
  const isFirstUnnamed =
    pool.remaining()[0] === 0 && (pool.table.header[0] === '' || pool.isNamed(0, NAMES.rowNumber))
  const time =
    named.at(0) ?? pool.remaining().find((j) => pool.holdsDates(j)) ?? (isFirstUnnamed ? 0 : undefined)
  return time === undefined ? [] : [pool.take(time)]
}

/** Read as it stands, a table with its periods across the top would make each a series or a forecaster. */
export function checkUpright(pool: ColumnPool, time: number[]): void {
  if (time.some((j) => pool.holdsDates(j) || pool.holdsNumbers(j))) return
  const { header, name } = pool.table
  const periods = header.filter(isPeriodName)
  if (periods.length < FEWEST_PERIODS_ACROSS || 2 * periods.length <= header.length) return
  throw new InputError(
    name,
    `its periods run across the top, from ${quote(periods[0])} to ${quote(periods.at(-1))}`,
    'Transpose it, so that each period has a row, or name the column of periods with --time',
  )
}

/** A forecaster may be called H. */
function isHorizon(pool: ColumnPool, column: number): boolean {
  const isSteps = pool.texts(column).every((text) => /^-?\d{1,3}$/.test(text)) && pool.repeats(column)
  return pool.isNamed(column, ['h', 'lead']) ? isSteps && pool.table.header[column] !== 'H' : true
}

export function takeActual(pool: ColumnPool): number | undefined {
  const candidates = [
    pool.named(['actual', 'actuals']),
    pool.named(NAMES.actual),
    pool.remaining().filter((j) => soundsLikeOutcome(pool.table.header[j])),
    pool.named(['target']).filter((j) => pool.holdsNumbers(j)),
  ]
  return pool.takeOnly(candidates.find(({ length }) => length > 0) ?? [], 'the outcome', '--actual')
}

function takeSeries(pool: ColumnPool, time: number[]): number[] {
  const timeRepeats = time.length === 1 && pool.repeats(time[0])
  const tellsSeriesApart = (j: number): boolean =>
    pool.holdsLabels(j) &&
    (timeRepeats || new Set(pool.texts(j)).size === 1 || (time.length !== 1 && pool.repeats(j)))
  const certain = pool.named(NAMES.series)
  const columns = certain.length > 0 ? certain : pool.named(NAMES.maybeSeries).filter(tellsSeriesApart)
  return columns.sort((a, b) => a - b).map((j) => pool.take(j))
}

/** Every column left, but for those that plainly are something else. */
function takeForecasts(pool: ColumnPool): number[] {
  const { header, name } = pool.table
  const isOther = (j: number): boolean =>
    (header[j] === '' && j === 0) ||
    isIntervalName(header[j], header) ||
    // An error, or a second outcome, would be a forecaster that knows the future.
    isErrorName(header[j], header) ||
    (pool.isNamed(j, NAMES.actual) && !pool.isNamed(j, ['y'])) ||
    (pool.isNamed(j, [...NAMES.time, ...NAMES.maybeSeries, ...NAMES.rowNumber]) && pool.holdsLabels(j))
  const forecasts = pool.remaining().filter((j) => !isOther(j))
  const seen = new Set<string>()
  for (const j of forecasts) {
    if (header[j] !== '' && seen.has(header[j])) {
      throw new InputError(name, `two columns are called ${quote(header[j])}`, 'Rename or remove one')
    }
    seen.add(header[pool.take(j)])
  }
  return forecasts
}
