import stringWidth from 'string-width'
import { printable } from './printable.js'

const NO_VALUE = '-'
const SIGNIFICANT_DIGITS = 5

/** Lines up rows of cells: the first column to the left, the others to the right. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable))
  const widths = cells[0].map((_, j) => Math.max(...cells.map((row) => stringWidth(row[j]))))
  return cells.map((row) => {
    const padded = row.map((cell, j) => {
      const padding = ' '.repeat(widths[j] - stringWidth(cell))
      return j === 0 ? cell + padding : padding + cell
    })
    return `  ${padded.join('  ')}`
  })
}

export function fixed(value: number, decimals: number): string {
  return Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '') : NO_VALUE
}

/** One format for a column of values, with enough decimals to tell those of its typical size apart. */
export function formatFor(values: readonly number[]): (value: number) => string {
  const sizes = values.map(Math.abs).filter((size) => size > 0 && size < Infinity)
  const typical = sizes.sort((a, b) => a - b).at(sizes.length >> 1) ?? 1
  const decimals = Math.max(2, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(typical)))
  return (value) => {
    const isExtreme = Number.isFinite(value) && (decimals > 9 || Math.abs(value) >= 1e12)
    return isExtreme ? value.toExponential(SIGNIFICANT_DIGITS - 1) : fixed(value, decimals)
  }
}
