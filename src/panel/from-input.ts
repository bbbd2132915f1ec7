import { InputError } from '../errors.js'
import { checkKeys, isRecord, plural, quote } from '../validate.js'
import { Space, pack, type Packed } from './pack.js'
import type { Panel, Period } from './panel.js'
import { badValue, checkList, checkNames, checkWidth, isMissing, toNumbers } from './values.js'

type Named = Packed & Pick<Panel, 'forecasters'>

/** Checks a caller's data and packs a copy of it, valid for as long as `space` is not used again. */
export function toPanel(input: unknown, space: Space = new Space()): Panel {
  const data = checkKeys(input, ['actual', 'forecasts', 'forecasters', 'periods'], 'data', 'key')
  const actual = toNumbers(checkList(data.actual, 'actual'), 'actual')
  if (actual.length === 0) throw new InputError('actual', 'has no rows', 'Give at least one')
  const periods = readPeriods(data.periods, actual.length)
  if (!isRecord(data.forecasts)) return { actual, periods, ...fromRows(data, actual.length, space) }
  if (data.forecasters !== undefined) {
    throw new InputError('forecasters', 'cannot be given with named columns', 'Leave it out')
  }
  return { actual, periods, ...fromColumns(data.forecasts, actual.length, space) }
}

function readPeriods(given: unknown, rows: number): Period[] {
  if (given === undefined) {
    const numbers = new Array<number>(rows)
    for (let t = 0; t < rows; t++) numbers[t] = t + 1
    return numbers
  }
  return Array.from(checkLength(given, rows, 'periods'), (period, t) => {
    if (typeof period === 'string' || typeof period === 'number') return period
    throw new InputError(`periods[${t}]`, `must be text or a number, not ${quote(period)}`)
  })
}

function checkLength(given: unknown, rows: number, place: string): ArrayLike<unknown> {
  const list = checkList(given, place)
  if (list.length === rows) return list
  const problem = `has ${plural(list.length, 'row')} but actual has ${rows}`
  throw new InputError(place, problem, 'Give every period in both, with null for what is not known')
}

function fromRows(data: Record<string, unknown>, rows: number, space: Space): Named {
  const table = checkLength(data.forecasts, rows, 'forecasts')
  const forecasters =
    data.forecasters === undefined
      ? Array.from(checkList(table[0], 'forecasts[0]'), (_, j) => `f${j + 1}`)
      : checkNames(data.forecasters, 'forecasters')
  const width = forecasters.length
  checkWidth(width, 'forecasts')
  const rowAt = (t: number): ArrayLike<unknown> => {
    const given = table[t]
    const row =
      Array.isArray(given) || given instanceof Float64Array ? given : checkList(given, `forecasts[${t}]`)
    if (row.length === width) return row
    const problem = `has ${plural(row.length, 'value')}, not ${width}`
    throw new InputError(`forecasts[${t}]`, problem, 'Give one for each forecaster, with null for the absent')
  }
  return { forecasters, ...pack({ rows, width, rowAt, placeOf: (t, j) => `forecasts[${t}][${j}]` }, space) }
}

function fromColumns(named: Record<string, unknown>, rows: number, space: Space): Named {
  const forecasters = Object.keys(named)
  checkWidth(forecasters.length, 'forecasts')
  const columns = forecasters.map((name) => checkLength(named[name], rows, `forecasts[${quote(name)}]`))
  const placeOf = (t: number, j: number): string => `forecasts[${quote(forecasters[j])}][${t}]`
  const row = new Float64Array(columns.length)
  const rowAt = (t: number): Float64Array => {
    for (let j = 0; j < columns.length; j++) {
      const value = columns[j][t]
      if (typeof value === 'number') row[j] = value
      else if (isMissing(value)) row[j] = NaN
      else throw badValue(value, placeOf(t, j))
    }
    return row
  }
  return { forecasters, ...pack({ rows, width: columns.length, rowAt, placeOf }, space) }
}
