import type { DecimalMark } from './cells/number.js'
import type { DateOrder } from './cells/period.js'

/** How the bytes of a file become cells. */
export interface FormatOptions {
  encoding?: string
  delimiter?: string
  sheet?: string
  headerLine?: number
}

/** How cells become numbers and periods. */
export interface CellOptions {
  decimal?: DecimalMark
  dateOrder?: DateOrder
  /** Further spellings of a missing number. */
  missing?: readonly string[]
}

export interface Condition {
  column: string
  value: string
}

/** Which column is which. What is left out is found by its name. */
export interface ColumnOptions {
  time?: string
  actual?: string
  forecaster?: string
  forecast?: string
  series?: readonly string[]
  origin?: string
  cutoff?: string
  target?: string
  horizon?: string
  exclude?: readonly string[]
  where?: readonly Condition[]
}

/** Each is the command's flag of the same name, and messages call it that. */
export type ReadOptions = FormatOptions & CellOptions & ColumnOptions

/** Notes say what was chosen; warnings, what may make the answer wrong. */
export interface Remarks {
  notes: string[]
  warnings: string[]
}
