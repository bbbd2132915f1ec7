import Papa from 'papaparse'
import type { CombinedSeries, Headings } from './combined.js'
import { printable } from './printable.js'

/** What a spreadsheet would run. A negative number is safe. */
const FORMULA = /^(?!-\d+(\.\d+)?$)\s*[=+\-@]/
const PLAIN = /^\w[\w.:/ -]*\w$|^\w$/

export function textCell(text: string): string {
  return PLAIN.test(text) ? text : Papa.unparse([[printable(text)]], { escapeFormulae: FORMULA })
}

/** A series may be keyed by its own period, which is written once. */
function keyCells(parts: readonly string[], { keyNames, timeName }: Headings): string {
  return parts.reduce((text, part, k) => (keyNames[k] === timeName ? text : `${text}${textCell(part)},`), '')
}

/** Intervals are named as Nixtla names them. */
export function csvHeader(headings: Headings, methods: readonly string[], levels: readonly number[]): string {
  const names = methods.flatMap((method) => [
    method,
    ...levels.flatMap((level) => [`${method}-lo-${level}`, `${method}-hi-${level}`]),
  ])
  const { keyNames, timeName } = headings
  return `${keyCells(keyNames, headings)}${[timeName, 'actual', ...names].map(textCell).join(',')}\n`
}

/** A row for each period: the outcome, and each method's real-time forecast. */
export function csvRows(
  { key, result: { periods, actual, results } }: CombinedSeries,
  headings: Headings,
): string {
  const prefix = keyCells(key, headings)
  const columns = [
    actual,
    ...results.flatMap(({ forecast, intervals = [] }) => [
      forecast,
      ...intervals.flatMap(({ lower, upper }) => [lower, upper]),
    ]),
  ]
  const lines = periods.map((period, t) => {
    // JSON.stringify is the quickest way to print numbers in full.
    const numbers = JSON.stringify(columns.map((column) => column[t]))
    return `${prefix}${textCell(String(period))},${numbers.slice(1, -1).replaceAll('null', '')}\n`
  })
  return lines.join('')
}
