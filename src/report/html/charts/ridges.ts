import * as Plot from '@observablehq/plot'
import type { Period } from '../../../panel/panel.js'
import { markup, type Markup } from '../page/markup.js'
import { GRID, SOFT, extentOf, periodAxis, valueScale } from './axes.js'
import { draw } from './draw.js'
import { fitted, widest } from './labels.js'
import { BLUE, ORANGE } from './legend.js'
import type { Line } from './lines.js'
import { stretches } from './thin.js'

const ROW_HEIGHT = 58
/** The share of a row that is left for its name. */
const HEADROOM = 0.38

interface Ridges {
  description: string
  periods: readonly Period[]
  periodName?: string
  /** Their values are for even stretches of the periods. */
  lines: readonly Line[]
  /** Anything beyond it is cut off. */
  range: [low: number, high: number]
}

/** A filled row for each line, all on one scale: lines that cross at every step cannot be followed. */
export function ridgeChart({ description, periods, periodName, lines, range }: Ridges): Markup {
  const [low, high] = extentOf([range, [0]])
  const { ticks, format } = valueScale(low, high, 4)
  const marked = [...new Set([ticks[0], 0, ticks[ticks.length - 1]])].filter(
    (tick) => tick === 0 || Math.abs(tick) > 0.3 * (high - low),
  )
  const place = (row: number, value: number): number =>
    row + 1 - ((1 - HEADROOM) * (Math.min(high, Math.max(low, value)) - low)) / (high - low || 1)
  const spans = stretches(periods.length, lines[0].values.length)
  const guides = lines.flatMap((_, row) =>
    marked.map((tick) => ({ y: place(row, tick), text: format(tick) })),
  )
  const [left, right, bottom] = [Math.max(26, widest(marked.map(format)) + 6), 10, periodName ? 38 : 24]
  const area = ({ values }: Line, row: number, sign: number): Plot.Markish => {
    const steps = spans.flatMap(([from, to], k) => {
      const y = place(row, sign * Math.max(0, sign * values[k]))
      const isEnd = Number.isNaN(values[k + 1] ?? NaN)
      return [[from - 0.5, y], ...(isEnd ? [[to - 0.5, y]] : [])]
    })
    return Plot.areaY(steps, {
      x: '0',
      y1: place(row, 0),
      y2: '1',
      curve: 'step-after',
      fill: sign > 0 ? BLUE : ORANGE,
      fillOpacity: 0.75,
    })
  }
  const svg = draw(description, (width) => ({
    height: ROW_HEIGHT * lines.length + bottom,
    marginTop: 0,
    marginLeft: left,
    marginRight: right,
    marginBottom: bottom,
    x: { type: 'linear', domain: [-0.5, periods.length - 0.5] },
    y: { type: 'linear', domain: [lines.length, 0], axis: null },
    marks: [
      periodAxis(periods, { left, right, length: width - left - right }, periodName),
      Plot.ruleY(guides, { y: 'y', ...GRID }),
      Plot.text(guides, {
        y: 'y',
        text: 'text',
        frameAnchor: 'left',
        textAnchor: 'end',
        dx: -5,
        fill: SOFT,
        fontSize: 10,
      }),
      lines.map((line, row) => [
        area(line, row, 1),
        extentOf([line.values])[0] < 0 ? area(line, row, -1) : null,
      ]),
      Plot.text(lines, {
        y: (_, row) => row + 0.62 * HEADROOM,
        text: ({ label }: Line) => fitted(label, width - left - right),
        title: 'label',
        frameAnchor: 'left',
      }),
    ],
  }))
  return markup`<figure>${svg}</figure>`
}
