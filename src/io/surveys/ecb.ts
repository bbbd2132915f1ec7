import type { Remarks } from '../options.js'
import { firstRows, isEmpty, textOf, type Cell, type Sheet, type Table } from '../sheet.js'

const VARIABLES: [title: RegExp, name: string][] = [
  [/^CORE INFLATION/i, 'CORE'],
  [/^INFLATION/i, 'HICP'],
  [/^GROWTH/i, 'RGDP'],
  [/UNEMPLOYMENT/i, 'UNEMP'],
]

/** Each target of a round lies at another horizon, so each is a series of its own. */
export const ECB_SERIES = ['variable', 'target']

function startsWith(cells: Cell[], ...names: string[]): boolean {
  return names.every((name, j) => textOf(cells[j] ?? '').toUpperCase() === name)
}

/**
 * The point forecasts of one round of the ECB's Survey of Professional Forecasters, which stacks a
 * titled table for each variable. Undefined for any other sheet.
 */
export function fromEcbRound(sheet: Sheet, hasOutcomeFile: boolean, remarks: Remarks): Table | undefined {
  const [title, header] = firstRows(sheet, 2)
  if (!header || !startsWith(header.cells, 'TARGET_PERIOD', 'FCT_SOURCE', 'POINT')) return undefined
  if (!title.cells.slice(1).every(isEmpty)) return undefined
  remarks.notes.push(
    "Read as one round of the ECB's survey: its point forecasts, without histograms or assumptions.",
  )
  if (!hasOutcomeFile)
    remarks.warnings.push('One round has no history to learn from, and no outcomes to score by.')
  return {
    ...sheet,
    header: [...ECB_SERIES, 'forecaster', 'forecast'],
    *rows() {
      let variable = ''
      let holdsPoints = false
      for (const { cells, line } of sheet.rows()) {
        if (cells.every(isEmpty)) continue
        if (cells.slice(1).every(isEmpty)) {
          const text = textOf(cells[0])
          variable = VARIABLES.find(([pattern]) => pattern.test(text))?.[1] ?? text
        } else if (startsWith(cells, 'TARGET_PERIOD')) holdsPoints = startsWith(cells.slice(2), 'POINT')
        else if (holdsPoints && !isEmpty(cells[2] ?? ''))
          yield { cells: [variable, ...cells.slice(0, 3)], line }
      }
    },
  }
}
