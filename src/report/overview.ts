import type { Settings } from '../backtest/settings.js'
import { alignColumns, fixed, formatFor } from './columns.js'
import { ORACLES_TITLE } from './oracles-text.js'
import { describeLoss, percent, scoreName } from './ranking-text.js'
import type { Summary } from './summary.js'

const MOST_UNSCORED_SHOWN = 50

interface Tally {
  method: string
  logRatios: number
  better: number
  worst: number
  inSet: number
}

/** One ranking over many series. */
export class Overview {
  private readonly first: Summary[] = []
  private readonly tallies: Tally[]
  private readonly oracleLogRatios = new Map<string, number>()
  private total = 0
  private compared = 0
  private tested = 0

  constructor(
    private readonly settings: Settings,
    private readonly isPooled: boolean,
  ) {
    this.tallies = settings.methods.map(({ label }) => ({
      method: label,
      logRatios: 0,
      better: 0,
      worst: 0,
      inSet: 0,
    }))
  }

  add(series: Summary): void {
    const { standings, oracles } = series
    if (this.total++ < MOST_UNSCORED_SHOWN) this.first.push(series)
    // A ratio of zero or infinity, from a perfect forecast, would swamp a geometric mean.
    if (
      standings.length === 0 ||
      !standings.every(({ relativeLoss }) => Number.isFinite(Math.log(relativeLoss)))
    )
      return
    this.compared++
    if (standings[0].isInSet !== undefined) this.tested++
    standings.forEach(({ relativeLoss, isInSet }, k) => {
      const tally = this.tallies[k]
      tally.logRatios += Math.log(relativeLoss)
      tally.better += relativeLoss < 1 ? 1 : 0
      tally.worst = Math.max(tally.worst, relativeLoss)
      tally.inSet += isInSet ? 1 : 0
    })
    for (const [name, ratio] of oracles) {
      this.oracleLogRatios.set(name, (this.oracleLogRatios.get(name) ?? 0) + Math.log(ratio))
    }
  }

  text(): string {
    const lines = this.compared === 0 ? this.latestForecasts() : [...this.ranking(), ...this.oracles()]
    return `${lines.join('\n')}\n\n--out and --json give every series.${this.isPooled ? '' : ' --where picks one.'}\n`
  }

  private ranking(): string[] {
    const { total, compared, tested } = this
    const { loss, confidenceSet } = this.settings
    const score = scoreName(loss)
    const level = tested > 0 && this.tallies.length > 1 ? confidenceSet?.level : undefined
    const withSet = (text: string): string[] => (level === undefined ? [] : [text])
    const rows = this.tallies
      .toSorted((a, b) => a.logRatios - b.logRatios)
      .map(({ method, logRatios, better, worst, inSet }) => [
        method,
        this.geometricMean(logRatios),
        fixed(worst, 3),
        `${better} of ${compared}`,
        ...withSet(`${inSet} of ${tested}`),
      ])
    const how = this.isPooled ? 'with pooled weights' : 'each combined on its own'
    return [
      `${total} series, ${how}${compared < total ? `; ${compared} can be compared` : ''}`,
      '',
      ...alignColumns([
        ['method', `rel. ${score}`, 'worst', 'beats the mean', ...withSet('in the MCS')],
        ...rows,
      ]),
      '',
      ...(loss.loss === 'squared' ? [] : [`The loss is ${describeLoss(loss)}.`]),
      `The relative ${score} is the geometric mean over the series: below 1 beats the mean.`,
      ...withSet(
        `A series' ${percent(level ?? NaN)} Model Confidence Set holds the methods that cannot be told from its best.`,
      ),
    ]
  }

  private oracles(): string[] {
    const rows = [...this.oracleLogRatios].map(([name, logRatios]) => [name, this.geometricMean(logRatios)])
    if (rows.length === 0) return []
    return [
      '',
      ORACLES_TITLE,
      ...alignColumns([['oracle', `rel. ${scoreName(this.settings.loss)}`], ...rows]),
    ]
  }

  private geometricMean(logRatios: number): string {
    return fixed(Math.exp(logRatios / this.compared), 3)
  }

  private latestForecasts(): string[] {
    const { first, total } = this
    const rows = first.map(({ id, latest: { period, forecasters, forecast } }) => {
      return [String(id), period, String(forecasters), formatFor([forecast])(forecast)]
    })
    return [
      `${total} series, none of which can be ranked. The latest forecasts${first.length < total ? ` of the first ${first.length}` : ''}:`,
      '',
      ...alignColumns([['series', 'period', 'forecasters', first[0].latest.method], ...rows]),
    ]
  }
}
