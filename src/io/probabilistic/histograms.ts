import { InputError } from '../../errors.js'
import type { DensityPanel } from '../../probabilistic/backtest/panels.js'
import { histogramOf, type CheckedBin } from '../../probabilistic/distributions/histogram.js'
import { plural } from '../../validate.js'
import type { Remarks } from '../options.js'
import { placeOf, type Row } from '../sheet.js'
import type { Source } from '../source.js'
import { readHistory, type TaskDates } from './history.js'
import {
  ROLES,
  chosenRows,
  findColumn,
  needColumn,
  openTable,
  otherColumns,
  withNumbers,
  type TaskOptions,
} from './table.js'
import { Codes, Tasks, labelOf } from './tasks.js'

const LAYOUT = 'Give a row for each bin, with survey, target, forecaster, lower, upper and percent'
const INFINITY = /^\+?inf(inity)?$/i
const MINUS_INFINITY = /^-inf(inity)?$/i

interface HistogramFile extends Remarks {
  tasks: Tasks
  dates: TaskDates
  panel: DensityPanel
}

/** Reads a table with a row for each bin of each forecaster's histogram. */
export async function readHistograms(
  source: Source,
  actuals: Source | undefined,
  options: TaskOptions,
): Promise<HistogramFile> {
  const remarks: Remarks = { notes: [], warnings: [] }
  const table = await openTable(source, options, remarks)
  const used = [['forecaster', ...ROLES.model], ['lower'], ['upper'], ['percent', 'probability']].map(
    (names) => needColumn(table, names, LAYOUT),
  )
  const [model, lower, upper, share] = used
  const whole = share === findColumn(table.header, ['percent']) ? 100 : 1
  const tasks = new Tasks()
  const models = new Codes()
  const taskOf = tasks.readerFor(table, otherColumns(table, used))
  const bins = withNumbers(table, options, remarks, (numberAt) => {
    const byTask: CheckedBin[][][] = []
    const boundAt = (row: Row, column: number, open: number): number => {
      const bound = (open < 0 ? MINUS_INFINITY : INFINITY).test(String(row.cells[column]).trim())
        ? NaN
        : numberAt(row, column)
      return Number.isNaN(bound) ? open : bound
    }
    for (const row of chosenRows(table, options)) {
      const { cells, line } = row
      const probability = numberAt(row, share) / whole
      if (Number.isNaN(probability)) continue
      const place = (): string => placeOf(table, line)
      const name = labelOf(cells[model])
      if (name === '') throw new InputError(place(), 'names no forecaster', 'Fill it in')
      const own = ((byTask[taskOf(row)] ??= [])[models.codeOf(name)] ??= [])
      own.push({
        lower: boundAt(row, lower, -Infinity),
        upper: boundAt(row, upper, Infinity),
        probability,
        place,
      })
    }
    return byTask
  })
  if (bins.length === 0)
    throw new InputError(table.name, 'has no histograms', options.where ? 'Check --where' : LAYOUT)

  const mended: string[] = []
  const forecasts = bins.map((byModel) => {
    // From the whole round, since empty bins are often left out.
    const widths = byModel
      .flat()
      .map((bin) => bin.upper - bin.lower)
      .filter((width) => width > 0 && width < Infinity)
      .sort((a, b) => a - b)
    return models.texts.map((_, j) => {
      if (byModel[j] === undefined) return undefined
      const histogram = histogramOf(byModel[j], widths.at(widths.length >> 1))
      if (histogram.warnings.length > 0) mended.push(byModel[j][0].place())
      return histogram
    })
  })
  if (mended.length > 0)
    remarks.warnings.push(
      `Rescaled ${plural(mended.length, 'histogram')} whose sum was not quite 100%; the first is at ${mended[0]}.`,
    )
  const outcomes = actuals
    ? await openTable(actuals, { encoding: options.encoding }, remarks)
    : new Float64Array(bins.length).fill(NaN)
  const { dates, ...history } = readHistory(tasks, outcomes, options, remarks)
  return {
    tasks,
    dates,
    panel: { models: models.texts, forecasts, ...history },
    ...remarks,
  }
}
