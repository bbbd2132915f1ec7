import * as Plot from '@observablehq/plot'
import type { Period } from '../../../panel/panel.js'
import { markup, type Markup } from '../page/markup.js'
import { GRID, SOFT, extentOf, periodAxis, valueScale } from './axes.js'
import { WIDE, draw } from './draw.js'
import { fitted, widest } from './labels.js'
import { BLUE, legend, lineKey, pen, shadeKey, type Pen } from './legend.js'
import { stretches, thinned, within, type Point } from './thin.js'

/** Bands lie on each other, so the inner ones come out darker. */
const BAND_OPACITY = 0.17
const MOST_DOTTED = 16

export interface Line {
  label: string
  /** One for each period; NaN leaves a gap. */
  values: ArrayLike<number>
  /** Default: by its place among the lines. */
  pen?: Pen
}

export interface Band {
  label: string
  lower: ArrayLike<number>
  upper: ArrayLike<number>
}

export interface LineChart {
  /** What the vertical axis measures. */
  measure: string
  periods: readonly Period[]
  periodName?: string
  /** At most `MOST_LINES` without a pen of their own. The first is drawn on top. */
  lines: readonly Line[]
  /** The widest first. */
  bands?: readonly Band[]
  /** A level to draw across, such as 0 or 1. */
  baseline?: number
  /** A row to draw a line before. */
  divider?: number
  /** Default: all that is drawn. */
  range?: [low: number, high: number]
  /** A small chart has no legend, since several share one. */
  isSmall?: boolean
}

export function lineLegend({ lines, bands = [] }: Pick<LineChart, 'lines' | 'bands'>): Markup {
  return legend([
    ...lines.map((line, k): [string, Markup] => [line.label, lineKey(line.pen ?? pen(k))]),
    ...bands.map(({ label }, k): [string, Markup] => [
      label,
      shadeKey(BLUE, 1 - (1 - BAND_OPACITY) ** (k + 1)),
    ]),
  ])
}

function lineMarks(points: Point[], style: Pen, isDotted: boolean): Plot.Markish {
  const isGap = (k: number): boolean => Number.isNaN(points[k]?.[1] ?? NaN)
  const dots = points.filter((_, k) => !isGap(k) && (isDotted || (isGap(k - 1) && isGap(k + 1))))
  return [
    Plot.line(points, { ...style, strokeLinecap: 'butt' }),
    dots.length > 0 ? Plot.dot(dots, { r: isDotted ? 2.5 : 1.8, fill: style.stroke }) : null,
  ]
}

function bandMarks({ lower, upper }: Band, most: number, [low, high]: [number, number]): Plot.Markish {
  const steps = stretches(lower.length, most).map(([from, to]) => {
    let [least, greatest] = [Infinity, -Infinity]
    for (let t = from; t < to; t++) {
      if (!Number.isNaN(lower[t] + upper[t]))
        [least, greatest] = [Math.min(least, lower[t]), Math.max(greatest, upper[t])]
    }
    const held = (y: number): number => (least <= greatest ? Math.min(high, Math.max(low, y)) : NaN)
    return { x: (from + to - 1) / 2, y1: held(least), y2: held(greatest) }
  })
  const isGap = (k: number): boolean => Number.isNaN(steps[k]?.y1 ?? NaN)
  // A lone step has no area, so it is given some width.
  const widened = steps.flatMap((step, k) =>
    !isGap(k) && isGap(k - 1) && isGap(k + 1) ? [-0.3, 0.3].map((dx) => ({ ...step, x: step.x + dx })) : step,
  )
  return Plot.areaY(widened, { x: 'x', y1: 'y1', y2: 'y2', fill: BLUE, fillOpacity: BAND_OPACITY })
}

export function lineChart(chart: LineChart): Markup {
  const { measure, periods, periodName, lines, bands = [], baseline, divider, isSmall } = chart
  const drawn = [...lines.map(({ values }) => values), ...bands.flatMap(({ lower, upper }) => [lower, upper])]
  const [low, high] = chart.range ?? extentOf([...drawn, [baseline ?? NaN]])
  const padding = 0.03 * (high - low)
  const { domain, ticks, format } = valueScale(low - padding, high + padding, 7)
  const [left, right] = [Math.max(34, widest(ticks.map(format)) + 10), 10]
  const svg = draw(
    `${measure}: ${lines.map(({ label }) => label).join(', ')}`,
    (width) => ({
      height: (width === WIDE ? 280 : 210) + (periodName ? 14 : 0),
      marginTop: 26,
      marginLeft: left,
      marginRight: right,
      marginBottom: periodName ? 38 : 24,
      x: { type: 'linear', domain: [-0.5, periods.length - 0.5] },
      y: { type: 'linear', domain },
      marks: [
        Plot.gridY(ticks, GRID),
        Plot.axisY(ticks, {
          tickFormat: format,
          tickSize: 0,
          color: SOFT,
          label: fitted(measure, width),
          labelArrow: 'none',
        }),
        periodAxis(periods, { left, right, length: width - left - right }, periodName),
        bands.map((band) => bandMarks(band, width / 2, domain)),
        baseline === undefined ? null : Plot.ruleY([baseline], { stroke: SOFT }),
        divider === undefined ? null : Plot.ruleX([divider - 0.5], { stroke: SOFT, strokeDasharray: '2 3' }),
        lines
          .map((line, k) =>
            lineMarks(
              within(thinned(line.values, width / 2), domain),
              line.pen ?? pen(k),
              periods.length <= MOST_DOTTED,
            ),
          )
          .reverse(),
      ],
    }),
    isSmall,
  )
  return isSmall ? svg : markup`<figure>${lineLegend(chart)}${svg}</figure>`
}
