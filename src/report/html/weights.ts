import type { Period } from '../../panel/panel.js'
import { fixed } from '../columns.js'
import { extentOf } from './charts/axes.js'
import { legend, shadeKey } from './charts/legend.js'
import { ridgeChart } from './charts/ridges.js'
import { SHADES, shadeStyle, stripChart } from './charts/strips.js'
import { stretches } from './charts/thin.js'
import { folded, hint, table } from './page/blocks.js'
import { markup, sentences, type Content, type Markup } from './page/markup.js'
import { count, ratioText, share } from './page/wording.js'

const MOST_RIDGES = 12
const MOST_STRIPS = 24
const MOST_LISTED = 50
const MOST_STRETCHES = 240

/** Weights along time, averaged within each of a bounded number of stretches. */
export class WeightHistory {
  readonly spans: [from: number, to: number][]
  /** [forecaster][stretch] */
  private readonly totals: Float64Array[]
  private readonly answers: Int32Array[]
  private readonly rows: Int32Array

  constructor(
    readonly names: readonly string[],
    readonly periods: readonly Period[],
  ) {
    this.spans = stretches(periods.length, MOST_STRETCHES)
    this.totals = names.map(() => new Float64Array(this.spans.length))
    this.answers = names.map(() => new Int32Array(this.spans.length))
    this.rows = new Int32Array(this.spans.length)
  }

  add(t: number, weights: ArrayLike<number>, isPresent: (j: number) => boolean): void {
    const k = Math.floor((t * this.spans.length) / this.periods.length)
    this.rows[k]++
    for (let j = 0; j < weights.length; j++) {
      this.totals[j][k] += weights[j]
      if (isPresent(j)) this.answers[j][k]++
    }
  }

  /** NaN for a stretch in which the forecaster never answered. */
  of(j: number): Float64Array {
    return this.totals[j].map((total, k) => (this.answers[j][k] === 0 ? NaN : total / this.rows[k]))
  }
}

function sizeOf(weights: Float64Array): number {
  return weights.reduce((total, weight) => total + (Math.abs(weight) || 0), 0)
}

/** One wild row must not set the scale for all the others. */
function largeWeight(all: Float64Array[]): number {
  const sizes = all
    .flatMap((weights) => [...weights].map(Math.abs).filter((size) => size > 0))
    .sort((a, b) => a - b)
  return Number((sizes[Math.floor(0.97 * sizes.length)] ?? 1).toPrecision(1))
}

function asStrips({ names, periods }: WeightHistory, all: Float64Array[], about: Content): Content {
  const sizes = all.map(sizeOf)
  const firstAnswer = (j: number): number => all[j].findIndex((weight) => !Number.isNaN(weight))
  const shown = [...names.keys()]
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, MOST_STRIPS)
    .sort((a, b) => firstAnswer(a) - firstAnswer(b))
  const step = largeWeight(shown.map((j) => all[j])) / SHADES
  const shadeOf = (weight: number): number =>
    Math.sign(weight) * Math.min(SHADES, Math.ceil(Math.abs(weight) / step - 1e-9)) || 0
  const strips = shown.map((j) => ({ label: names[j], shades: all[j].map(shadeOf) }))
  const edge = (k: number): string => String(Number((k * step).toPrecision(3))).replace('-', '−')
  const keys = [...new Set(strips.flatMap(({ shades }) => [...shades]))]
    .filter((shade) => shade !== 0)
    .sort((a, b) => a - b)
    .map((shade): [string, Markup] => {
      const inner = shade - Math.sign(shade)
      const label =
        Math.abs(shade) === SHADES
          ? `${shade < 0 ? 'below' : 'above'} ${edge(inner)}`
          : `${edge(inner)} to ${edge(shade)}`
      return [label, shadeKey(...shadeStyle(shade))]
    })
  const held = shown.reduce((total, j) => total + sizes[j], 0) / sizes.reduce((total, size) => total + size)
  return [
    hint(
      sentences(
        about,
        'Blank means absent, or no weight.',
        shown.length < names.length &&
          `These ${shown.length} of ${count(names.length)} had the most, ${share(held)} of all the weight.`,
      ),
    ),
    markup`<figure>${legend(keys)}${stripChart('Weights', periods, strips)}</figure>`,
  ]
}

/** A filled row each for a few forecasters, and shaded strips for many. */
export function weightsChart(history: WeightHistory, caption: Content, periodName?: string): Content {
  const { names, periods, spans } = history
  const all = names.map((_, j) => history.of(j))
  const about = sentences(
    caption,
    spans.length < periods.length &&
      `They are averaged over stretches of up to ${count(Math.ceil(periods.length / spans.length), 'row')}.`,
  )
  if (names.length > MOST_RIDGES) return asStrips(history, all, about)
  const [low, high] = extentOf(all)
  const [largest, usual] = [Math.max(high, -low), Math.max(1, 2 * largeWeight(all))]
  const reach = largest < 1.5 * usual ? largest : usual
  return [
    hint(
      sentences(
        about,
        largest > reach &&
          `Those beyond ±${reach} are cut off; the largest in size is ${ratioText(largest, 1)}.`,
      ),
    ),
    ridgeChart({
      description: 'Weights',
      periods,
      periodName,
      lines: names.map((label, j) => ({ label, values: all[j] })),
      range: [Math.max(low, -reach), Math.min(high, reach)],
    }),
  ]
}

export function weightsTable(
  summary: string,
  names: readonly string[],
  weights: readonly number[],
  extra: string[][] = [],
): Markup {
  const used = [...names.keys()]
    .filter((j) => weights[j] !== 0)
    .sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]))
  const rows = used.slice(0, MOST_LISTED).map((j) => [names[j], fixed(weights[j], 3)])
  const rest = used.slice(MOST_LISTED)
  if (rest.length > 0)
    rows.push([
      `(${rest.length} more)`,
      fixed(
        rest.reduce((total, j) => total + weights[j], 0),
        3,
      ),
    ])
  return folded(summary, table(['forecaster', 'weight'], [...rows, ...extra]))
}
