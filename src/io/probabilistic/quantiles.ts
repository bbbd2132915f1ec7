import { InputError } from '../../errors.js'
import { emptyQuantiles, type QuantilePanel } from '../../probabilistic/backtest/panels.js'
import { listOf, quote } from '../../validate.js'
import { sampleOfNames } from '../layout/names.js'
import type { Remarks } from '../options.js'
import { placeOf } from '../sheet.js'
import type { Source } from '../source.js'
import { readHistory, type TaskDates } from './history.js'
import { readEntries, type Entries } from './quantile-entries.js'
import { openTable, type TaskOptions } from './table.js'
import { Codes, Tasks } from './tasks.js'

interface Submission {
  source: Source
  /** Whose forecasts these are, if no column says. */
  model: string
}

interface QuantileFile extends Remarks {
  tasks: Tasks
  dates: TaskDates
  panel: QuantilePanel
  placeOf(t: number, j: number, l: number): string
}

/** Reads hubverse or Nixtla tables into one panel. `name` is what messages call them all. */
export async function readQuantiles(
  name: string,
  submissions: readonly Submission[],
  actuals: Source | undefined,
  options: TaskOptions,
): Promise<QuantileFile> {
  const remarks: Remarks = { notes: [], warnings: [] }
  const shared = { tasks: new Tasks(), models: new Codes(), options, remarks }
  const files: Entries[] = []
  for (const { source, model } of submissions)
    files.push(readEntries(await openTable(source, options, remarks), model, actuals !== undefined, shared))
  const { tasks } = shared
  const models = shared.models.texts
  const levels = Float64Array.from(new Set(files.flatMap(({ level }) => [...new Set(level)]))).sort()
  if (levels.length === 0) {
    throw new InputError(
      name,
      'has no quantiles',
      options.where ? 'Check --where' : 'Give rows whose output_type is quantile',
    )
  }
  if (
    levels.length > 1 &&
    files.reduce((count, { value }) => count + value.length, 0) === tasks.labels.length
  ) {
    const problem = `no two rows agree in ${sampleOfNames(tasks.names)}, so none form a forecast`
    throw new InputError(name, problem, 'Remove the column that numbers the rows')
  }
  const otherTypes = [...new Set(files.flatMap((file) => [...file.otherTypes]))]
  if (otherTypes.length > 0)
    remarks.notes.push(`Rows of output type ${listOf(otherTypes.map(quote), 'and')} are left out.`)

  const values = emptyQuantiles(tasks.labels.length, models.length, levels.length, name)
  const placeOfCell = fill(values, files, models.length, levels)
  const inline = new Float64Array(tasks.labels.length).fill(NaN)
  for (const { outcomes } of files) for (const [task, outcome] of outcomes) inline[task] = outcome
  const outcomes = actuals ? await openTable(actuals, { encoding: options.encoding }, remarks) : inline
  const { dates, ...history } = readHistory(tasks, outcomes, options, remarks)
  const panel = { models, levels, values, ...history }
  return {
    tasks,
    dates,
    panel,
    placeOf: (t, j, l) => placeOfCell((t * models.length + j) * levels.length + l),
    ...remarks,
  }
}

/** Returns what tells where a cell came from. */
function fill(
  values: Float64Array,
  files: readonly Entries[],
  models: number,
  levels: Float64Array,
): (cell: number) => string {
  const positions = new Map(Array.from(levels, (level, l) => [level, l]))
  const fileOf = new Int32Array(values.length)
  const entryOf = new Int32Array(values.length)
  const placeOfEntry = ({ table, line, column }: Entries, k: number): string =>
    placeOf(table, line[k], table.header[column[k]])
  const placeOfCell = (cell: number): string => placeOfEntry(files[fileOf[cell]], entryOf[cell])
  files.forEach((file, f) =>
    file.value.forEach((value, k) => {
      const cell =
        (file.task[k] * models + file.model[k]) * levels.length + (positions.get(file.level[k]) as number)
      if (!Number.isNaN(values[cell]) && values[cell] !== value) {
        const problem = `gives a quantile as ${value}, but ${placeOfCell(cell)} gives it as ${values[cell]}`
        throw new InputError(
          placeOfEntry(file, k),
          problem,
          'Keep one, or add a column that tells them apart',
        )
      }
      values[cell] = value
      fileOf[cell] = f
      entryOf[cell] = k
    }),
  )
  return placeOfCell
}
