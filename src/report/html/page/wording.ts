import { fixed } from '../../columns.js'

export function count(number: number, noun: string = ''): string {
  const ending = number === 1 || noun === 'series' ? '' : 's'
  return number.toLocaleString('en') + (noun && ` ${noun}${ending}`)
}

export function countOrNone(number: number): string {
  return number === 0 ? 'none' : count(number)
}

export function share(fraction: number, decimals: number = 0): string {
  return Number.isFinite(fraction) ? `${fixed(100 * fraction, decimals)}%` : '-'
}

/** Whether two losses differ by rounding alone, which a test could take for a steady gain. */
export function isLevel(ratio: number): boolean {
  return Math.abs(ratio - 1) < 1e-12
}

/** A ratio of losses in words, to come before "the plain average's". */
export function comparedWith(ratio: number): string {
  if (isLevel(ratio)) return 'the same as'
  if (ratio === Infinity) return 'above'
  if (ratio >= 3) return `${Number(ratio.toPrecision(3)).toLocaleString('en')} times`
  const gap = Math.abs(ratio - 1)
  return `${gap < 0.0005 ? 'less than 0.1%' : share(gap, 1)} ${ratio < 1 ? 'below' : 'above'}`
}

export function pEquals(pValue: number): string {
  if (pValue > 0.999) return 'p > 0.999'
  return pValue < 0.001 ? 'p < 0.001' : `p = ${fixed(pValue, 3)}`
}

/** A ratio for a chart or table, short even when it is wild. */
export function ratioText(ratio: number, decimals: number = 3): string {
  if (ratio === Infinity) return '∞'
  return Math.abs(ratio) >= 1e4 ? ratio.toExponential(1) : fixed(ratio, Math.abs(ratio) >= 100 ? 0 : decimals)
}
