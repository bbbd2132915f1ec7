import type { DateOrder } from '../cells/period.js'
import { readTimelines, spanAt, type PeriodLabels, type Timeline } from '../cells/timeline.js'
import { KEY_SEPARATOR, type Records } from '../series/records.js'
import type { LabelColumn } from '../series/storage.js'
import type { Ledger, LedgerRow } from './ledger.js'

/** Tells which rows are the same. Periods match by meaning, since a spreadsheet may rewrite them. */
export class RowKeys {
  /** The file's labels after those of the series, in the ledger's order: periods first. */
  private readonly columns: LabelColumn[]
  private readonly seriesParts: number
  /** Undefined for a column whose labels are no periods at all. */
  private readonly timelines: (Timeline | undefined)[]
  private readonly meanings: Map<unknown, string>[]
  private readonly timesInFile: Set<string | undefined>

  constructor(
    private readonly file: Records,
    { rows }: Ledger,
    stateName: string,
    order: DateOrder | undefined,
  ) {
    const periods = [file.time, file.origin, file.target].filter((column) => !!column)
    this.columns = [...periods, ...[file.horizon, file.forecaster].filter((column) => !!column)]
    this.seriesParts = file.layout.series.length
    const joined = periods.map((column, k): PeriodLabels => {
      // The file's labels come first, and so keep their codes.
      const texts = new Set(column.texts)
      for (const row of rows) texts.add(row[this.seriesParts + k] as string)
      return {
        texts: [...texts],
        placeOf: (code) => (code < column.texts.length ? column.placeOf(code) : stateName),
      }
    })
    const timelines = readTimelines(joined, order)
    this.meanings = timelines.map(
      ({ texts, covered }) =>
        new Map(
          texts.map((text, code) => [
            text,
            covered[code] ? `${covered[code].start} ${covered[code].end}` : `"${text}`,
          ]),
        ),
    )
    this.timelines = timelines.map((timeline) => (timeline.covered.some(Boolean) ? timeline : undefined))
    this.timesInFile = new Set(periods[0].texts.map((text) => this.meanings[0].get(text)))
  }

  /** The labels of a record, as the start of a row. Throws for a period that is not like the others. */
  labelsAt(record: number): LedgerRow {
    const { series } = this.file
    const row = this.seriesParts === 0 ? [] : series.texts[series.codes.at(record)].split(KEY_SEPARATOR)
    this.columns.forEach(({ texts, codes }, k) => {
      const code = codes.at(record)
      const timeline = this.timelines.at(k)
      if (timeline !== undefined) spanAt(timeline, code)
      row.push(texts[code])
    })
    return row
  }

  /** A quick test that spares most stored rows the making of a key. */
  mayBeInFile(row: LedgerRow): boolean {
    return this.timesInFile.has(this.meanings[0].get(row[this.seriesParts]))
  }

  keyOf(row: LedgerRow): string {
    const { seriesParts, columns, meanings } = this
    const parts = row.slice(0, seriesParts + columns.length)
    meanings.forEach((meaning, k) => (parts[seriesParts + k] = meaning.get(parts[seriesParts + k]) as string))
    return parts.join(KEY_SEPARATOR)
  }
}
