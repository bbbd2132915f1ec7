import type { Cell } from '../sheet.js'

export type DecimalMark = '.' | ','

/** What a text is worth under each decimal mark: NaN where it is no number under that one. */
export type Readings = Record<DecimalMark, number> & { isPercent: boolean }

const LONGEST_NUMBER = 400
const BLANKS = new Set([
  ...['', 'na', 'n/a', 'n.a.', 'n.a', '<na>', 'nan', 'null', 'none', 'missing', '\\n'],
  ...['#n/a', '#na', '#n/a n/a', '#nv', '-', '--', '–', '—', '.', '..', '...', '…', ':', '?'],
])
const DRESSED = /^([+-]?)(?:\p{Sc} ?)?([+-]?)([\d.,][\d.,' ]*?)(e[+-]?\d+)? ?(%|\p{Sc})?(-?)$/iu
/** Plain, in groups of three, or in the Indian groups of two. */
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/

export function isBlank(cell: Cell): boolean {
  return typeof cell === 'string' && BLANKS.has(cell.trim().toLowerCase())
}

export function isNumeric(cell: Cell): boolean {
  return typeof cell === 'number' || readingsOf(cell) !== undefined
}

/** Undefined when the text is no number under either mark. */
export function readingsOf(text: string): Readings | undefined {
  if (text.length > LONGEST_NUMBER) return undefined
  const parts = DRESSED.exec(toAscii(text))
  if (parts === null) return undefined
  const [, before, between, digits, exponent = '', unit, after] = parts
  const sign = before + between + after
  if (sign.length > 1) return undefined
  const valueOf = (written: string): number =>
    WITH_POINT.test(written) && /\d/.test(written)
      ? Number(sign + written.replace(/[,' ]/g, '') + exponent)
      : NaN
  const swapped = digits.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'))
  const readings = { '.': valueOf(digits), ',': valueOf(swapped), isPercent: unit === '%' }
  return Number.isNaN(readings['.']) && Number.isNaN(readings[',']) ? undefined : readings
}

/** Not by Unicode's own folding, which would make a footnote mark a digit: 12² as 122. */
function toAscii(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .trim()
    .replace(/^=?"(.*)"$|^'(.*)$/, '$1$2')
    .replace(/^\((.*)\)$/, '-$1')
}
