import { InputError } from '../errors.js'
import { LARGEST_VALUE } from '../validate.js'
import type { Panel } from './panel.js'
import { badValue } from './values.js'

const MOST_FORECASTS = 120_000_000
const LARGEST_KEPT_SPACE = 4_000_000

export type Packed = Pick<Panel, 'starts' | 'forecasts' | 'columns'>

interface Table {
  rows: number
  width: number
  rowAt(t: number): ArrayLike<unknown>
  placeOf(t: number, j: number): string
}

/** Buffers to pack into. Pages that a sparse panel never reaches are never touched, and so cost nothing. */
export class Space {
  forecasts = new Float64Array(0)
  columns = new Int32Array(0)

  reserve(cells: number): void {
    if (cells <= this.forecasts.length) return
    this.forecasts = new Float64Array(cells)
    this.columns = new Int32Array(cells)
  }
}

let idle: Space | undefined

/** Lends the last call's buffers: touching fresh pages costs more than a cheap method does. */
export function withSpace<Result>(use: (space: Space) => Result): Result {
  const space = idle ?? new Space()
  idle = undefined
  const result = use(space)
  if (space.forecasts.length <= LARGEST_KEPT_SPACE) idle = space
  return result
}

export function pack(table: Table, space: Space): Packed {
  const { rows, width } = table
  space.reserve(Math.min(rows * width, MOST_FORECASTS + width))
  const { forecasts, columns } = space
  const starts = new Int32Array(rows + 1)
  let isBalanced = true
  for (let t = 0; t < rows; t++) {
    const start = starts[t]
    if (start > MOST_FORECASTS) {
      throw new InputError(
        'forecasts',
        `holds more than ${MOST_FORECASTS} values`,
        'Stream them through createCombiner',
      )
    }
    const row = table.rowAt(t)
    starts[t + 1] = start + width
    if (isBalanced && copyFullRow(row, forecasts, start)) continue
    if (isBalanced) for (let cell = 0; cell < start; cell++) columns[cell] = cell % width
    isBalanced = false
    const end = copyPresent(row, forecasts, columns, start)
    if (end < 0) throw badValue(row[~end], table.placeOf(t, ~end))
    starts[t + 1] = end
  }
  const cells = starts[rows]
  if (cells === 0) throw new InputError('forecasts', 'every value is missing', 'Give at least one forecast')
  return {
    starts,
    forecasts: forecasts.subarray(0, cells),
    columns: isBalanced ? null : columns.subarray(0, cells),
  }
}

// These loops test values in place: V8 boxes a number that is passed to a function as `unknown`.

function copyFullRow(row: ArrayLike<unknown>, out: Float64Array, start: number): boolean {
  const largest = LARGEST_VALUE
  for (let j = 0, width = row.length; j < width; j++) {
    const value = row[j]
    if (typeof value !== 'number' || !(Math.abs(value) <= largest)) return false
    out[start + j] = value
  }
  return true
}

/** Returns the next free cell, or ~j if entry j is bad. */
function copyPresent(row: ArrayLike<unknown>, out: Float64Array, columns: Int32Array, start: number): number {
  const largest = LARGEST_VALUE
  let cell = start
  for (let j = 0, width = row.length; j < width; j++) {
    const value = row[j]
    if (typeof value !== 'number') {
      if (value === null || value === undefined) continue
      return ~j
    }
    if (value !== value) continue
    if (Math.abs(value) > largest) return ~j
    out[cell] = value
    columns[cell++] = j
  }
  return cell
}
