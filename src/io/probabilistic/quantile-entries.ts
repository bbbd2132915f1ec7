import { InputError } from '../../errors.js'
import { listOf, quote } from '../../validate.js'
import { columnFor } from '../layout/names.js'
import type { Remarks } from '../options.js'
import { placeOf, textOf, type Row, type Table } from '../sheet.js'
import {
  ROLES,
  chosenRows,
  findColumn,
  needColumn,
  otherColumns,
  withNumbers,
  type ReadNumber,
  type TaskOptions,
} from './table.js'
import type { Codes, Tasks } from './tasks.js'

const NIXTLA_COLUMN = /^(.+)-(?:(lo|hi)-(\d\d?(?:\.\d+)?)|median)$/i
const LAYOUTS = "Give a hub's table, with output_type_id and value, or Nixtla's columns, such as ETS-lo-80"

/** The quantiles of one table, a list for each of their attributes. */
export interface Entries {
  table: Table
  task: number[]
  model: number[]
  level: number[]
  value: number[]
  line: number[]
  column: number[]
  /** By task, if the table has them. */
  outcomes: Map<number, number>
  otherTypes: Set<string>
}

interface Shared {
  tasks: Tasks
  models: Codes
  options: TaskOptions
  remarks: Remarks
}

type Add = (model: number, level: number, column: number) => void

interface Layout {
  taskColumns: number[]
  /** The type of a row that holds something other than quantiles. */
  otherType?(row: Row): string | undefined
  read(row: Row, numberAt: ReadNumber, add: Add): void
}

/** Some programs write 0.15 as 0.15000000000000002. */
function tidy(level: number): number {
  return Math.round(level * 1e12) / 1e12
}

function hubLayout(table: Table, actual: number, fallbackModel: string, { models }: Shared): Layout {
  const [level, value] = [ROLES.level, ROLES.value].map((names) => needColumn(table, names, LAYOUTS))
  const [model, type] = [ROLES.model, ROLES.type].map((names) => findColumn(table.header, names))
  const names = new Map<unknown, number>()
  const modelOf = ({ cells, line }: Row): number => {
    const name = model < 0 ? fallbackModel : textOf(cells[model])
    if (name === '')
      throw new InputError(placeOf(table, line, table.header[model]), 'names no model', 'Fill it in')
    const code = models.codeOf(name)
    names.set(cells[model], code)
    return code
  }
  return {
    taskColumns: otherColumns(table, [level, value, model, type, actual]),
    otherType({ cells }) {
      if (type < 0 || cells[type] === 'quantile') return undefined
      const name = textOf(cells[type]).toLowerCase()
      return name === 'quantile' ? undefined : name
    },
    read(row, numberAt, add) {
      const given = tidy(numberAt(row, level))
      if (!(given > 0 && given < 1)) {
        const place = placeOf(table, row.line, table.header[level])
        throw new InputError(
          place,
          `${quote(row.cells[level])} is not a quantile's level`,
          'Write it between 0 and 1, such as 0.025',
        )
      }
      add(names.get(row.cells[model]) ?? modelOf(row), given, value)
    },
  }
}

function nixtlaLayout(table: Table, { models, options, remarks }: Shared): Layout | undefined {
  const columns = table.header.flatMap((name, column) => {
    const [, model, side, width] = NIXTLA_COLUMN.exec(name) ?? []
    if (model === undefined) return []
    const reach = side === undefined ? 0 : (side.toLowerCase() === 'lo' ? -1 : 1) * Number(width)
    return { column, model: models.codeOf(model), level: tidy(0.5 + reach / 200) }
  })
  if (columns.length === 0) return undefined
  const named = ['unique_id', options.target ?? 'ds', options.origin ?? 'cutoff'].map((name) =>
    findColumn(table.header, [name]),
  )
  needColumn(table, [options.target ?? 'ds'], 'Name the period forecast with --target')
  const points = models.texts.filter((name) => table.header.includes(name))
  if (points.length > 0)
    remarks.notes.push(
      `The point forecasts of ${listOf(points.map(quote), 'and')} are not quantiles, and are left out.`,
    )
  return {
    taskColumns: named.filter((column) => column >= 0),
    read: (_row, _numberAt, add) => columns.forEach(({ model, level, column }) => add(model, level, column)),
  }
}

/** `fallbackModel` names the forecasts of a hub's table that has no column of models. */
export function readEntries(
  table: Table,
  fallbackModel: string,
  hasOutcomeFile: boolean,
  shared: Shared,
): Entries {
  const { tasks, options, remarks } = shared
  const actual =
    options.actual === undefined || hasOutcomeFile
      ? findColumn(table.header, ROLES.actual)
      : columnFor(table, options.actual, '--actual')
  const layout = nixtlaLayout(table, shared) ?? hubLayout(table, actual, fallbackModel, shared)
  const taskOf = tasks.readerFor(table, layout.taskColumns)
  return withNumbers(table, options, remarks, (numberAt) => {
    const entries: Entries = {
      table,
      task: [],
      model: [],
      level: [],
      value: [],
      line: [],
      column: [],
      outcomes: new Map(),
      otherTypes: new Set(),
    }
    for (const row of chosenRows(table, options)) {
      const otherType = layout.otherType?.(row)
      if (otherType !== undefined) {
        entries.otherTypes.add(otherType)
        continue
      }
      const task = taskOf(row)
      layout.read(row, numberAt, (model, level, column) => {
        const value = numberAt(row, column)
        if (Number.isNaN(value)) return
        entries.task.push(task)
        entries.model.push(model)
        entries.level.push(level)
        entries.value.push(value)
        entries.line.push(row.line)
        entries.column.push(column)
      })
      const outcome = actual < 0 || hasOutcomeFile ? NaN : numberAt(row, actual)
      if (Number.isNaN(outcome)) continue
      const earlier = entries.outcomes.get(task) ?? outcome
      if (earlier !== outcome)
        throw new InputError(
          placeOf(table, row.line),
          `gives the outcome as ${outcome}, but an earlier row gives ${earlier}`,
          'Keep one',
        )
      entries.outcomes.set(task, outcome)
    }
    return entries
  })
}
