import { InputError } from '../../errors.js'
import { LARGEST_VALUE, quote } from '../../validate.js'
import type { CellOptions, Remarks } from '../options.js'
import { placeOf, type Cell, type Sheet } from '../sheet.js'
import { isBlank, readingsOf, type DecimalMark, type Readings } from './number.js'

interface Sighting {
  text: string
  line: number
}

const ZERO = 48
const NINE = 57
const MINUS = 45
const WHOLE = /^-?\d{1,15}$/
const PLAIN_COMMA = /^-?\d{1,15},\d+$/
const THREE_DECIMALS = /^-?[1-9]\d{0,2}\.\d{3}$/

/** Reads the numbers of one file, and learns its decimal mark from the first that can have only one. */
export class NumberReader {
  private mark: DecimalMark | undefined
  private proof: Sighting | undefined
  /** Numbers such as 1,234, met before the mark was known and read with a decimal point. */
  private readonly doubts: Partial<Record<DecimalMark, Sighting>> = {}
  private percent: Sighting | undefined
  private percents = 0
  private readonly missing: Set<string>
  private readonly missingValues: Set<number>

  constructor(
    private readonly sheet: Sheet,
    options: CellOptions,
  ) {
    this.mark = options.decimal
    this.missing = new Set(options.missing?.map((text) => text.trim().toLowerCase()))
    this.missingValues = new Set([...this.missing].filter((text) => text !== '').map(Number))
  }

  /** NaN for a blank, and undefined for what is not a usable number. */
  read(cell: Cell, line: number): number | undefined {
    const value = typeof cell === 'number' ? cell : this.parse(cell, line)
    if (this.missing.size > 0 && this.isMarkedMissing(cell, value)) return NaN
    return value === undefined || Math.abs(value) > LARGEST_VALUE ? undefined : value
  }

  /** Whether numbers were misread before the mark was known, so that the file must be read again. */
  get misread(): boolean {
    return this.mark === ',' && (this.doubts['.'] ?? this.doubts[',']) !== undefined
  }

  /** Call after the last of the file's `count` numbers. */
  finish(count: number, remarks: Remarks): void {
    if (this.percent !== undefined && this.percents < count) {
      remarks.warnings.push(
        `${placeOf(this.sheet, this.percent.line)}: ${quote(this.percent.text)} was read without its percent ` +
          'sign, which other numbers lack. Check that all are in percent.',
      )
    }
    if (this.mark !== undefined) return
    const { delimiter } = this.sheet
    // Where commas separate the cells, 1.234 has its usual meaning.
    const doubt = this.doubts[','] ?? (delimiter === ',' ? undefined : this.doubts['.'])
    if (doubt === undefined) return
    const place = placeOf(this.sheet, doubt.line)
    const problem = `${quote(doubt.text)} may have a decimal mark or a thousands separator`
    if (doubt === this.doubts[','] || delimiter === ';') {
      throw new InputError(place, problem, 'Give --decimal point or --decimal comma')
    }
    remarks.warnings.push(`${place}: ${problem}. It was read as a decimal; --decimal settles it.`)
  }

  /** The error for a cell that `read` turned down. */
  explain(cell: Cell, place: string, otherFix: string): InputError {
    const readings = readingsOf(String(cell))
    if (readings === undefined && typeof cell === 'string') {
      const fix = `Correct it, or give --missing ${quote(cell.trim())} if it means no value${otherFix}`
      return new InputError(place, `${quote(cell)} is not a number`, fix)
    }
    if (typeof cell === 'number' || !Number.isNaN(readings?.[this.mark ?? '.'])) {
      return new InputError(place, `${quote(cell)} is too large`, `Rescale it to within ±${LARGEST_VALUE}`)
    }
    const { proof } = this
    const reason =
      proof === undefined ? '--decimal' : `${quote(proof.text)} in ${this.sheet.unit} ${proof.line}`
    const problem = `${quote(cell)} does not fit the decimal ${this.mark === ',' ? 'comma' : 'point'} of ${reason}`
    return new InputError(place, problem, 'Write every number the same way')
  }

  private isMarkedMissing(cell: Cell, value: number | undefined): boolean {
    return value === undefined
      ? this.missing.has(String(cell).trim().toLowerCase())
      : this.missingValues.has(value)
  }

  private parse(text: string, line: number): number | undefined {
    if (text === '') return NaN
    if (this.mark === '.') {
      const value = startsAsDecimal(text) ? +text : NaN
      if (!Number.isNaN(value)) return value
    } else if (WHOLE.test(text)) return +text
    else if (this.mark === ',' && PLAIN_COMMA.test(text)) return +text.replace(',', '.')
    else if (this.mark === undefined && this.doubts['.'] && THREE_DECIMALS.test(text)) return +text
    if (isBlank(text)) return NaN
    const readings = readingsOf(text)
    return readings && this.choose(readings, { text, line })
  }

  private choose(readings: Readings, sighting: Sighting): number | undefined {
    if (this.mark === undefined && readings['.'] !== readings[',']) {
      if (Number.isNaN(readings['.'] + readings[','])) {
        this.mark = Number.isNaN(readings['.']) ? ',' : '.'
        this.proof = sighting
      } else this.doubts[sighting.text.includes(',') ? ',' : '.'] ??= sighting
    }
    if (readings.isPercent) {
      this.percent ??= sighting
      this.percents++
    }
    const value = readings[this.mark ?? '.']
    return Number.isNaN(value) ? undefined : value
  }
}

/** Rules out what JavaScript alone takes for a number: blanks, 0x1f, 0b1, 0o7. */
function startsAsDecimal(text: string): boolean {
  const first = text.charCodeAt(0)
  if (first === ZERO) return text.length === 1 || text.charCodeAt(1) <= NINE
  return first === MINUS || (first > ZERO && first <= NINE)
}
