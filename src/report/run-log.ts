import type { InputError } from '../errors.js'
import type { ForecastFile } from '../io/read.js'
import type { Run } from '../io/series/prepare.js'
import type { FailedSeries } from '../io/series/split.js'
import { quote } from '../validate.js'
import type { SkippedSeries } from './combined.js'
import { messageOf } from './flag-message.js'
import type { Summary } from './summary.js'

const MOST_PRINTED = 10
/** With fewer outcomes than this, estimated weights are mostly noise. */
const ENOUGH_OUTCOMES = 20

/** What there is to say about a run, with a warning that many series share said once. */
export class RunLog {
  readonly skipped: SkippedSeries[] = []
  private firstError: InputError | undefined
  private combined = 0
  private short = 0
  private shortestDelay = Infinity
  private longestDelay = 0
  private readonly shared = new Map<string, { firstId: string | null; count: number }>()

  constructor(
    private readonly file: ForecastFile,
    private readonly run: Run,
  ) {}

  add(series: Summary | FailedSeries): void {
    if ('error' in series) {
      this.firstError ??= series.error
      this.skipped.push({ id: series.id, error: messageOf(series.error) })
      return
    }
    this.combined++
    if (series.outcomes > 0 && series.outcomes < ENOUGH_OUTCOMES) this.short++
    this.shortestDelay = Math.min(this.shortestDelay, series.delay)
    this.longestDelay = Math.max(this.longestDelay, series.delay)
    for (const text of series.warnings) {
      const { firstId, count } = this.shared.get(text) ?? { firstId: series.id, count: 0 }
      this.shared.set(text, { firstId, count: count + 1 })
    }
  }

  checkAnyCombined(): void {
    if (this.combined === 0) throw this.firstError
  }

  warnings(): string[] {
    return [...this.file.warnings, ...this.skippedWarnings(), ...this.seriesWarnings()]
  }

  /** For stderr. Each kind of warning is cut short on its own, so that one cannot hide another. */
  lines(): string[] {
    const kinds = [this.file.warnings, this.skippedWarnings(), this.seriesWarnings()]
    const warnings = kinds.flatMap((texts) => {
      const hidden = texts.length - MOST_PRINTED
      return hidden > 1 ? [...texts.slice(0, MOST_PRINTED), `${hidden} more; --json lists them all.`] : texts
    })
    return [...this.notes(), ...warnings.map((text) => `Warning: ${text}`)]
  }

  notes(): string[] {
    return [...this.file.notes, ...this.delayNote(), ...this.poolNote()]
  }

  private skippedWarnings(): string[] {
    return this.skipped.map(({ id, error }) => `Skipped the series ${quote(id)}. ${error}`)
  }

  private seriesWarnings(): string[] {
    const isAboutDelay = (text: string): number => Number(text.startsWith('--delay'))
    return [...this.shared]
      .sort(([a], [b]) => isAboutDelay(b) - isAboutDelay(a))
      .map(([text, { firstId, count }]) => {
        if (count === this.combined) return text
        return `${text} (${quote(firstId)}${count > 1 ? ` and ${count - 1} more series` : ''})`
      })
  }

  private poolNote(): string[] {
    if (
      this.run.isPooled ||
      !this.file.hasSeveralKeys ||
      !this.file.hasPeriods ||
      2 * this.short <= this.combined
    )
      return []
    return [
      `Most series have fewer than ${ENOUGH_OUTCOMES} outcomes, too few to learn weights from. --pool learns from all of them together.`,
    ]
  }

  private delayNote(): string[] {
    const { shortestDelay, longestDelay } = this
    if (this.run.isDelayGiven || this.file.delayBasis === undefined) return []
    const range =
      shortestDelay === longestDelay ? longestDelay : `${shortestDelay} to ${longestDelay} by series`
    return [
      `Delay: ${range}, as ${this.file.delayBasis}. If outcomes are published later, give a larger --delay.`,
    ]
  }
}
