import type { Cell, Findings, StudyTable } from '../studies/study.js'
import { alignColumns, fixed } from './columns.js'
import { recordsCsv } from './records-csv.js'

export const comparisonOf = (cell: Cell): number | undefined => cell.published ?? cell.independent

function cellText(cell: Cell | undefined): string {
  if (cell === undefined) return ''
  const comparison = comparisonOf(cell)
  return fixed(cell.value, 3) + (comparison === undefined ? '' : ` (${fixed(comparison, 3)})`)
}

export function footnote(cells: Cell[]): string {
  const errors = cells.map(({ standardError }) => standardError).filter((error) => error > 0)
  const gaps = cells.map((cell) => Math.abs(cell.value - (comparisonOf(cell) ?? NaN))).filter(Number.isFinite)
  const source = cells.some(({ published }) => published !== undefined)
    ? 'the published figure'
    : 'an independent simulation'
  const notes = [
    gaps.length > 0 && `In brackets: ${source}; the largest gap is ${fixed(Math.max(...gaps), 3)}.`,
    errors.length > 0 && `Standard errors are at most ${fixed(Math.max(...errors), 4)}.`,
  ]
  return notes.filter(Boolean).join(' ')
}

/** The headings are the first row. */
export function tableRows({ rows, column, cells }: StudyTable): string[][] {
  const columns = [...new Set(cells.map((cell) => cell[column]))]
  const lines = new Map<string, { keys: string[]; cells: Cell[] }>()
  for (const cell of cells) {
    const keys = rows.map((key) => String(cell[key] ?? 'all'))
    const line = lines.get(keys.join()) ?? { keys, cells: [] }
    lines.set(keys.join(), line)
    line.cells[columns.indexOf(cell[column])] = cell
  }
  const body = [...lines.values()].map((line) => [
    ...line.keys,
    ...columns.map((_, c) => cellText(line.cells[c])),
  ])
  const headings = [
    ...rows,
    ...columns.map((value) => (typeof value === 'number' ? `${column} ${value}` : String(value))),
  ]
  return [headings, ...body]
}

function describeTable(table: StudyTable): string {
  return [table.title, '', ...alignColumns(tableRows(table)), '', footnote(table.cells), ''].join('\n')
}

export function describeFindings({ tables, series }: Findings): string {
  const hint = series.length > 0 ? ['--json also gives the curves behind the figures.\n'] : []
  return [...tables.map(describeTable), ...hint].join('\n')
}

export function findingsCsv({ tables }: Findings): string {
  return recordsCsv(tables.flatMap(({ cells }) => cells))
}
