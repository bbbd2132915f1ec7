import { extentOf } from './charts/axes.js'
import { rankingChart } from './charts/ranking.js'
import { SIGNIFICANCE, isClearlyBetter, isClearlyWorse } from './luck.js'
import { answer, aside, folded, hint, part, section, table } from './page/blocks.js'
import { markup, named, sentences, type Content, type Markup } from './page/markup.js'
import { comparedWith, count, countOrNone, ratioText } from './page/wording.js'

/** With more series than this, only a few get charts of their own. */
const MOST_IN_DETAIL = 8
const MEDIAN = 'the median'
const SAMPLES = ['the best', 'the upper quartile', MEDIAN, 'the lower quartile', 'the worst']
const MOST_LISTED = 200
const MOST_UNFOLDED = 12

/** One series of many. `ratios` and `pValues` have an entry for each method, or are empty if nothing is scored. */
export interface Standing {
  id: string | null
  /** Of each method's loss to the plain average's. */
  ratios: readonly number[]
  pValues: readonly number[]
  /** What a method forecasts next, if anything. */
  next(k: number): { period: string | number; text: string } | undefined
}

export interface Contest {
  methods: readonly string[]
  /** The method that was settled on beforehand, if one was. Otherwise the winner stands in. */
  preferred: number | undefined
  /** How many methods could have won, the plain average aside. */
  rivals: number
  /** Such as "mean squared error", and "MSE". */
  loss: { long: string; short: string }
  standings: readonly Standing[]
}

interface Tally {
  k: number
  /** Over the series, rising. */
  ratios: number[]
  geometricMean: number
}

/** A ratio of zero or infinity, from a perfect forecast, would swamp a geometric mean. */
const isComparable = (ratio: number): boolean => Number.isFinite(Math.log(ratio))

function quantile(sorted: readonly number[], level: number): number {
  const at = level * (sorted.length - 1)
  return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)])
}

/** One ranking over many series, and the choice of those to show in detail. */
export class Overview {
  private readonly ranked: Tally[]
  private readonly chosen: number

  constructor(private readonly contest: Contest) {
    this.ranked = contest.methods
      .map((_, k) => {
        const ratios = contest.standings
          .map((own) => own.ratios[k])
          .filter(isComparable)
          .sort((a, b) => a - b)
        const logs = ratios.reduce((total, ratio) => total + Math.log(ratio), 0)
        return { k, ratios, geometricMean: Math.exp(logs / ratios.length) }
      })
      .filter(({ ratios }) => ratios.length > 0)
      .sort((a, b) => a.geometricMean - b.geometricMean)
    this.chosen = contest.preferred ?? this.ranked[0]?.k ?? 0
  }

  /** Positions in `standings`, each with why it was taken. The worst is among them, so that they do not flatter. */
  inDetail(): Map<number, string> {
    const { standings } = this.contest
    const all = [...standings.keys()]
    if (all.length <= MOST_IN_DETAIL) return new Map(all.map((s) => [s, '']))
    const ratioOf = (s: number): number => standings[s].ratios[this.chosen]
    const ranked = all.filter((s) => isComparable(ratioOf(s))).sort((a, b) => ratioOf(a) - ratioOf(b))
    if (ranked.length < SAMPLES.length)
      return new Map([...new Set([...ranked, ...all])].slice(0, SAMPLES.length).map((s) => [s, '']))
    return new Map(
      SAMPLES.map((why, i) => [ranked[Math.round((i * (ranked.length - 1)) / (SAMPLES.length - 1))], why]),
    )
  }

  /** `detail` gives the sections of a series that is `inDetail`. */
  sections(detail: (s: number) => Content): Content {
    const { standings, methods } = this.contest
    const shown = [...this.inDetail()]
    const how =
      shown[0][1] === ''
        ? ''
        : markup`, from where ${named(methods[this.chosen])} did best to where it did worst`
    return [
      this.answer(),
      this.ranked.length > 0 && this.ranking(),
      this.listing(),
      markup`<h2 class="between">In detail</h2>`,
      shown.length < standings.length &&
        aside(markup`${shown.length} of the ${count(standings.length, 'series')}${how}.`),
      shown.map(([s, why], i) =>
        part(
          [named(standings[s].id ?? ''), why && ` (${why})`],
          detail(s),
          why === MEDIAN || (why === '' && i === 0),
        ),
      ),
    ]
  }

  private answer(): Markup {
    const { methods, preferred, rivals, loss, standings } = this.contest
    const { chosen } = this
    const method = named(methods[chosen])
    const tally = this.ranked.find(({ k }) => k === chosen)
    if (tally === undefined)
      return answer(
        markup`None of the ${count(standings.length, 'series')} can be ranked yet. The forecasts below are those of ${method}.`,
        [],
      )
    const { ratios, geometricMean } = tally
    const pickedFrom = preferred === undefined ? Math.max(1, rivals) : 1
    const tested = standings
      .map((own) => ({ ratio: own.ratios[chosen], pValue: own.pValues[chosen], pickedFrom }))
      .filter(({ pValue }) => pValue >= 0)
    const [better, worse] = [isClearlyBetter, isClearlyWorse].map((isClear) => tested.filter(isClear).length)
    const wins = ratios.filter((ratio) => ratio < 1).length
    const isAverage = ratios.every((ratio) => ratio === 1)
    const isPicked = preferred === undefined && methods.length > 1
    const choice = isPicked
      ? markup`${method} did best of the ${count(methods.length, 'method')} tried:`
      : geometricMean > 1
        ? markup`${method} did not beat the <strong>plain average</strong> here:`
        : markup`Use ${method}:`
    const byLuck = SIGNIFICANCE * tested.length
    const lead = sentences(
      choice,
      `over ${count(ratios.length, 'series')}, its ${loss.long} was ${comparedWith(geometricMean)} the average's.`,
      better + worse > 0
        ? `Tested one by one, it gains clearly in ${countOrNone(better)} and loses clearly in ${countOrNone(worse)}; luck alone would give ${byLuck < 1 ? 'less than 1' : `about ${count(Math.round(byLuck))}`} of each.`
        : !isAverage &&
            (tested.length > 0
              ? 'In no series can the difference be told from luck.'
              : 'No series is long enough to tell that from luck.'),
    )
    return answer(
      lead,
      [
        [ratioText(geometricMean), `${loss.short} relative to the average`],
        [`${count(wins)} of ${count(ratios.length)}`, 'series where it beats the average'],
        [ratioText(extentOf([ratios])[1]), 'in its worst series'],
      ],
      hint(
        sentences(
          'The first figure is a geometric mean over the series.',
          tested.length > 0 &&
            `${count(tested.length, 'series')} could be tested. There is no test of all together, since series may move together.`,
          pickedFrom > 1 &&
            `A winner picked afterwards looks better than it will prove, so its gains are tested as one pick among ${pickedFrom}.`,
        ),
      ),
    )
  }

  private ranking(): Markup {
    const { methods, loss } = this.contest
    const ranks = this.ranked.map(({ k, ratios, geometricMean }) => ({
      label: methods[k],
      value: geometricMean,
      low: quantile(ratios, 0.25),
      high: quantile(ratios, 0.75),
      isChosen: k === this.chosen,
    }))
    const rows = this.ranked.map(({ k, ratios, geometricMean }) => [
      methods[k],
      ...[geometricMean, ratios[0], quantile(ratios, 0.5), ratios[ratios.length - 1]].map((ratio) =>
        ratioText(ratio),
      ),
      `${count(ratios.filter((ratio) => ratio < 1).length)} of ${count(ratios.length)}`,
    ])
    return section(
      'Ranking over all series',
      hint(
        'Left of the line beats the plain average. A dot is the geometric mean, and its bar spans the middle half of the series.',
      ),
      rankingChart(`${loss.short} relative to the plain average`, ranks),
      folded(
        'All scores',
        table(['method', `rel. ${loss.short}`, 'best', 'median', 'worst', 'beats the mean'], rows),
      ),
    )
  }

  private listing(): Markup {
    const { methods, loss, standings } = this.contest
    const { chosen } = this
    const shown = standings.slice(0, MOST_LISTED).map((own) => ({ ...own, ahead: own.next(chosen) }))
    const hasNext = shown.some(({ ahead }) => ahead !== undefined)
    const rows = shown.map(({ id, ahead, ratios, pValues }) => [
      id,
      ...(hasNext ? [ahead?.period ?? '-', ahead?.text ?? '-'] : []),
      ratioText(ratios[chosen] ?? NaN),
      pValues[chosen] < 0.001 ? '<0.001' : ratioText(pValues[chosen] ?? NaN),
    ])
    const list = table(
      ['series', ...(hasNext ? ['period', 'forecast'] : []), `rel. ${loss.short}`, 'p'],
      rows,
    )
    const summary = `${rows.length < standings.length ? `The first ${rows.length} of` : 'All'} ${count(standings.length, 'series')}`
    return section(
      hasNext ? 'Next forecasts' : 'Series by series',
      hint(
        sentences(
          markup`By ${named(methods[chosen])}. A small p says that its gain in that series, taken alone, is unlikely to be luck.`,
          !hasNext && 'None of these has a row that is waiting for its outcome.',
          rows.length < standings.length && "The command's --out and --json give every series.",
        ),
      ),
      rows.length > MOST_UNFOLDED ? folded(summary, list) : list,
    )
  }
}
