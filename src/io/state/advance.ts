import type { InputError } from '../../errors.js'
import { plural } from '../../validate.js'
import { sampleOfNames } from '../layout/names.js'
import type { ReadOptions, Remarks } from '../options.js'
import { readRecords, type FileRecords, type ForecastFile } from '../read.js'
import { KEY_SEPARATOR } from '../series/records.js'
import { warnOfLeftOut } from '../series/screen.js'
import type { FailedSeries, Series, SeriesName } from '../series/split.js'
import type { Source } from '../source.js'
import type { State } from './format.js'
import { hindsightIn, pastOf, type Past } from './hindsight.js'
import type { Learning } from './learning.js'
import { labelsOf, seriesKeys, type Label, type Ledger } from './ledger.js'
import { Merge } from './merge.js'
import { seriesOfState, type SplitOptions } from './series.js'

type Options = ReadOptions & { revise?: boolean }

export interface StoredState {
  name: string
  /** Undefined on the first run. */
  saved: State | undefined
}

/** Joins a file to the stored rows. Gives the series of them all, and the state to store next. */
export async function readWithState(
  source: Source,
  options: Options,
  actuals: Source | undefined,
  stored: StoredState,
  learning: Learning,
): Promise<{ file: ForecastFile; state: State }> {
  const remarks: Remarks = { notes: [], warnings: [] }
  const given = await readRecords(source, options, actuals, remarks)
  const advance = new Advance(given, stored, learning, options)
  // A series with a fault must leave no trace in the state, so it is merged again without.
  for (;;) {
    const result = advance.attempt(remarks)
    if (result !== undefined) return result
  }
}

class Advance {
  /** By series key. */
  private readonly refused = new Map<string, InputError>()
  private readonly refusedOutcomes = new Map<string, InputError>()
  private readonly pasts = new Map<string | null, Past>()
  private readonly options: Options & SplitOptions

  constructor(
    private readonly given: FileRecords,
    private readonly stored: StoredState,
    private readonly learning: Learning,
    options: Options,
  ) {
    this.options = { ...options, stateName: stored.name, needsOutcomes: given.needsOutcomes }
    if (stored.saved === undefined) return
    for (const series of seriesOfState(stored.saved, { ...this.options, needsOutcomes: false }).series()) {
      if (!('error' in series)) this.pasts.set(series.id, pastOf(series))
    }
  }

  /** Undefined if it has found another series to refuse. */
  attempt(remarks: Remarks): { file: ForecastFile; state: State } | undefined {
    const { records, outcomeFile } = this.given
    const { saved } = this.stored
    const refusals = this.refused.size + this.refusedOutcomes.size
    const hasNewRefusals = (): boolean => this.refused.size + this.refusedOutcomes.size > refusals
    const forecasts = new Merge(
      saved?.forecasts,
      records,
      labelsOf(records),
      new Set(this.refused.keys()),
      this.options,
    )
    for (const [key, error] of forecasts.faults) this.refused.set(key, error)
    const outcomes = this.mergeOutcomes(forecasts.ledger)
    if (hasNewRefusals()) return undefined
    if (forecasts.ledger.rows.length === 0) throw [...this.refused.values()][0]
    const state: State = {
      ...this.learning,
      hasHorizonZero: records.hasHorizonZero || saved?.hasHorizonZero === true,
      forecasts: forecasts.ledger,
      outcomes: outcomes?.ledger.rows.length ? outcomes.ledger : (saved?.outcomes ?? null),
    }
    const provenance = {
      forecasts: { table: records.table, lines: forecasts.lines },
      outcomes: outcomeFile && outcomes && { table: outcomeFile.records.table, lines: outcomes.lines },
    }
    const needsOutcomes = this.given.needsOutcomes && outcomeFile === undefined
    const all = seriesOfState(state, { ...this.options, needsOutcomes, provenance })
    const hindsight = this.review(all)
    if (hasNewRefusals()) return undefined
    warnOfLeftOut(records, forecasts.columns, remarks)
    const file: ForecastFile = {
      ...all,
      notes: [...remarks.notes, ...all.notes, ...this.notesOn(forecasts, outcomes)],
      warnings: [
        ...forecasts.warnings(),
        ...(outcomes?.warnings() ?? []),
        ...remarks.warnings,
        ...all.warnings,
      ],
      series: () => this.annotated(all, hindsight),
    }
    return { file, state }
  }

  private mergeOutcomes(forecasts: Ledger): Merge | undefined {
    const { outcomeFile } = this.given
    if (outcomeFile === undefined) return undefined
    const { records, keyParts } = outcomeFile
    const outcomeKeyOf = (key: string): string =>
      keyParts.map((part) => key.split(KEY_SEPARATOR)[part]).join(KEY_SEPARATOR)
    // Under the forecasts' own names, by which they are matched when read back.
    const labels = labelsOf(records).map((label, k): Label =>
      k < keyParts.length ? forecasts.labels[keyParts[k]] : label,
    )
    const refused = new Set([...this.refusedOutcomes.keys(), ...[...this.refused.keys()].map(outcomeKeyOf)])
    const merge = new Merge(this.stored.saved?.outcomes ?? undefined, records, labels, refused, this.options)
    for (const [key, error] of merge.faults) this.refusedOutcomes.set(key, error)
    for (const key of merge.faults.size === 0 ? [] : seriesKeys(forecasts)) {
      const error = merge.faults.get(outcomeKeyOf(key))
      if (error !== undefined && !this.refused.has(key)) this.refused.set(key, error)
    }
    return merge
  }

  /** Refuses the series that cannot be assembled, and compares the others with their past. */
  private review(all: ForecastFile): Map<string | null, string[]> {
    const hindsight = new Map<string | null, string[]>()
    for (const series of all.series()) {
      const past = this.pasts.get(series.id)
      if (!('error' in series))
        hindsight.set(series.id, past ? hindsightIn(past, series, this.learning.delay) : [])
      else if (!this.refused.has(this.keyOf(series))) this.refused.set(this.keyOf(series), series.error)
    }
    return hindsight
  }

  private *annotated(
    all: ForecastFile,
    hindsight: Map<string | null, string[]>,
  ): Iterable<Series | FailedSeries> {
    for (const [joined, error] of this.refused) {
      const key = this.given.records.layout.series.length === 0 ? [] : joined.split(KEY_SEPARATOR)
      yield { id: key.length === 0 ? null : key.join('/'), key, error }
    }
    for (const series of all.series()) {
      // The stored rows of a refused series would pass for an answer to the new ones.
      if ('error' in series || this.refused.has(this.keyOf(series))) continue
      yield { ...series, warnings: [...series.warnings, ...(hindsight.get(series.id) ?? [])] }
    }
  }

  private keyOf({ key }: SeriesName): string {
    return key.slice(0, this.given.records.layout.series.length).join(KEY_SEPARATOR)
  }

  private notesOn(forecasts: Merge, outcomes: Merge | undefined): string[] {
    const { name, saved } = this.stored
    const { ledger, lines } = forecasts
    const added = ledger.rows.length - (saved?.forecasts.rows.length ?? 0)
    const updated = lines.size - added
    const extra =
      outcomes === undefined ? '' : `, and ${plural(outcomes.lines.size, 'outcome')} from --actuals`
    const newcomers = (noun: string, namesIn: (ledger: Ledger) => Set<string>): string[] => {
      if (saved === undefined) return []
      const known = namesIn(saved.forecasts)
      const names = [...namesIn(ledger)].filter((each) => !known.has(each))
      const ids = names.map((each) => each.replaceAll(KEY_SEPARATOR, '/'))
      return ids.length === 0 ? [] : [`New ${noun}: ${sampleOfNames(ids)}.`]
    }
    return [
      `State: ${name} ${saved ? 'gains' : 'starts with'} ${plural(added, 'row')}${updated > 0 ? `, numbers in ${plural(updated, 'older row')}` : ''}${extra}.`,
      ...newcomers('forecasters', forecastersOf),
      ...newcomers('series', seriesKeys),
    ]
  }
}

function forecastersOf({ labels, forecasts, rows }: Ledger): Set<string> {
  const column = labels.findIndex(({ role }) => role === 'forecaster')
  return new Set(column < 0 ? forecasts : rows.map((row) => String(row[column])))
}
