import Papa from 'papaparse'
import type { Report } from './combined.js'
import { printable } from './printable.js'

/** What a spreadsheet would run. A negative number is safe. */
const FORMULA = /^(?!-\d+(\.\d+)?$)\s*[=+\-@]/
const PLAIN = /^\w[\w.:/ -]*\w$|^\w$/

function textCell(text: string): string {
  return PLAIN.test(text) ? text : Papa.unparse([[printable(text)]], { escapeFormulae: FORMULA })
}

/** A row for each period of each series: the outcome, and each method's real-time forecast. */
export function csvReport(keyNames: readonly string[], timeName: string): Report {
  // A series may be keyed by its own period.
  const isWritten = (_: string, k: number): boolean => keyNames[k] !== timeName
  let hasHeader = false
  return {
    add({ key, result: { periods, actual, results } }) {
      const names = [
        ...keyNames.filter(isWritten),
        timeName,
        'actual',
        ...results.map(({ method }) => method),
      ]
      const header = hasHeader ? '' : `${names.map(textCell).join(',')}\n`
      hasHeader = true
      const prefix = key.filter(isWritten).reduce((text, part) => `${text}${textCell(part)},`, '')
      const columns = [actual, ...results.map(({ forecast }) => forecast)]
      const lines = periods.map((period, t) => {
        // JSON.stringify is the quickest way to print numbers in full.
        const numbers = JSON.stringify(columns.map((column) => column[t]))
        return `${prefix}${textCell(String(period))},${numbers.slice(1, -1).replaceAll('null', '')}\n`
      })
      return header + lines.join('')
    },
    finish: () => '',
  }
}
