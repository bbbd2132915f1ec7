import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { parsePeriod } from '../cells/period.js'
import { describeLayout } from '../layout/layout.js'
import { sampleOfNames } from '../layout/names.js'
import type { Remarks } from '../options.js'
import type { NumberColumn, Records } from './records.js'

/** The columns that hold forecasts, now that every cell has been seen. Says what was chosen. */
export function forecastColumns(all: Records, remarks: Remarks): NumberColumn[] {
  const { layout, table } = all
  const kept = all.forecasts.filter((column) => holdsForecasts(all, column))
  if (kept.length === 0) {
    const fix =
      'Give a column of numbers for each forecaster, or name the columns with --forecaster and --forecast'
    throw new InputError(table.name, 'has no column of forecasts', fix)
  }
  const unnamed = kept.find(({ column }) => table.header[column] === '')
  if (unnamed !== undefined && all.forecaster === undefined) {
    const fix = 'Name it in the header, or leave it out with --exclude ""'
    throw new InputError(`${table.name}, column ${unnamed.column + 1}`, 'holds numbers but has no name', fix)
  }
  const forecasts = kept.map(({ column }) => column)
  remarks.notes.push(describeLayout({ ...layout, forecasts }, table.header))
  warnOfLeftOut(all, kept, remarks)
  return kept
}

export function holdsForecasts(all: Records, column: NumberColumn): boolean {
  return all.forecaster !== undefined || column.count > 0 || holdsBrokenNumbers(column)
}

export function warnOfLeftOut(all: Records, kept: readonly NumberColumn[], remarks: Remarks): void {
  const keptColumns = new Set(kept)
  const names = all.forecasts
    .filter((column) => !keptColumns.has(column))
    .map(({ column }) => all.table.header[column])
    .filter((name) => name !== '')
  if (names.length > 0) remarks.warnings.push(`Left out for holding no numbers: ${sampleOfNames(names)}.`)
}

/** "12 kg" or "#REF!" throughout is a forecaster in need of repair, not a column of remarks. */
function holdsBrokenNumbers({ faults }: NumberColumn): boolean {
  const [first] = faults.values()
  const text = String(first?.cell ?? '').trim()
  return (
    /^([-+~<>]?[.,]?\d|#[A-Z])/.test(text) && !(parsePeriod(text) ?? parsePeriod(text, 'mdy'))?.isCalendar
  )
}

/** Names that differ only in case or a final stop are kept apart, which is rarely what was meant. */
export function checkSpellings({ forecaster, series }: Records, remarks: Remarks): void {
  for (const labels of forecaster === undefined ? [series] : [forecaster, series]) {
    const spellings = new Map<string, string>()
    for (const [code, text] of labels.texts.entries()) {
      const folded = text
        .normalize('NFKC')
        .toLowerCase()
        .replace(/[.,;]$/, '')
      const other = spellings.get(folded)
      if (other !== undefined) {
        remarks.warnings.push(
          `${labels.placeOf(code)}: ${quote(text)} and ${quote(other)} count as different names.`,
        )
        break
      }
      spellings.set(folded, text)
    }
  }
}
