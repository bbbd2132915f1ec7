import { InputError } from '../../errors.js'
import { plural, quote } from '../../validate.js'
import type { DateOrder } from '../cells/period.js'
import type { NumberColumn, Records } from '../series/records.js'
import { placeOf } from '../sheet.js'
import { widen } from './columns.js'
import type { Label, Ledger, LedgerRow } from './ledger.js'
import { RowKeys } from './row-keys.js'

interface MergeOptions {
  stateName: string
  dateOrder?: DateOrder
  /** Whether a number that differs replaces the stored one. */
  revise?: boolean
}

/** One file's rows joined to a ledger, which is left as it was. */
export class Merge {
  readonly ledger: Ledger
  /** The file's line for each row that it added or changed. */
  readonly lines = new Map<number, number>()
  /** By series key. Some rows of such a series may have got in, so merge again without it. */
  readonly faults = new Map<string, InputError>()
  readonly columns: NumberColumn[]
  private readonly places: [NumberColumn, number][]
  private readonly keys: RowKeys
  private readonly rowByKey = new Map<string, number>()
  private readonly recordByRow = new Map<number, number>()
  private readonly revisions = new Map<'outcome' | 'forecast', { first: string; count: number }>()

  constructor(
    stored: Ledger | undefined,
    private readonly file: Records,
    labels: Label[],
    refused: ReadonlySet<string>,
    private readonly options: MergeOptions,
  ) {
    const { ledger, places } = widen(stored, file, labels)
    this.ledger = { ...ledger, rows: ledger.rows.slice() }
    this.places = [...places]
    this.columns = [...places.keys()]
    this.keys = new RowKeys(file, ledger, options.stateName, options.dateOrder)
    ledger.rows.forEach((row, k) => {
      if (this.keys.mayBeInFile(row)) this.rowByKey.set(this.keys.keyOf(row), k)
    })
    const isChecked = new Uint8Array(file.series.texts.length)
    for (let record = 0; record < file.length; record++) {
      const code = file.series.codes.at(record)
      const key = file.series.texts[code]
      if (refused.has(key) || this.faults.has(key)) continue
      try {
        if (!isChecked[code]) file.checkNumbers(code, this.columns)
        isChecked[code] = 1
        this.take(record)
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        this.faults.set(key, error)
      }
    }
  }

  warnings(): string[] {
    const verdict = this.options.revise
      ? 'The state was revised, and the forecasts since are computed anew.'
      : "The state's numbers were kept; --revise takes the file's."
    return [...this.revisions].map(([kind, { first, count }]) => {
      return `${first}${count > 1 ? `, and so on for ${plural(count - 1, `more ${kind}`)}` : ''}. ${verdict}`
    })
  }

  private take(record: number): void {
    const { file, ledger } = this
    const fresh = this.keys.labelsAt(record)
    const key = this.keys.keyOf(fresh)
    const k = this.rowByKey.get(key) ?? ledger.rows.length
    const earlier = this.recordByRow.get(k)
    if (earlier !== undefined) this.checkRepeat(earlier, record)
    if (earlier === undefined || this.hasForecast(record)) this.recordByRow.set(k, record)
    if (k === ledger.rows.length) {
      this.rowByKey.set(key, k)
      ledger.rows.push(fresh.concat(new Array<null>(1 + ledger.forecasts.length).fill(null)))
      this.lines.set(k, file.lines.at(record))
    }
    for (const [column, place] of this.places) {
      const value = file.numberAt(record, column)
      const stored = ledger.rows[k][place]
      if (Number.isNaN(value) || value === stored) continue
      if (stored !== null) this.noteRevision(record, column, stored)
      // Adding 0 turns -0, which JSON cannot hold, into 0.
      if (stored === null || this.options.revise) this.writable(k, record)[place] = value + 0
    }
  }

  private writable(k: number, record: number): LedgerRow {
    const { rows } = this.ledger
    if (!this.lines.has(k)) {
      rows[k] = rows[k].slice()
      this.lines.set(k, this.file.lines.at(record))
    }
    return rows[k]
  }

  private hasForecast(record: number): boolean {
    return this.columns.some(
      (column) => column !== this.file.actual && !Number.isNaN(this.file.numberAt(record, column)),
    )
  }

  private checkRepeat(first: number, second: number): void {
    const { file } = this
    const { actual, table, lines } = file
    const isConflict = actual && Math.abs(file.numberAt(first, actual) - file.numberAt(second, actual)) > 0
    if (!isConflict && !(this.hasForecast(first) && this.hasForecast(second))) return
    const period = file.time?.texts[file.time.codes.at(second)]
    const problem = `the ${isConflict ? 'outcome of' : 'forecast for'} ${quote(period)} is also in ${table.unit} ${lines.at(first)}`
    const fix = 'Remove one, or name the column that tells them apart with --series or --where'
    throw new InputError(placeOf(table, lines.at(second)), problem, fix)
  }

  private noteRevision(record: number, column: NumberColumn, stored: unknown): void {
    const { file } = this
    const kind = column === file.actual ? 'outcome' : 'forecast'
    const known = this.revisions.get(kind)
    if (known !== undefined) return void known.count++
    const place = file.placeOf(file.lines.at(record), column.column)
    const first = `${place}: the ${kind} is ${file.numberAt(record, column)} here but ${stored} in ${this.options.stateName}`
    this.revisions.set(kind, { first, count: 1 })
  }
}
