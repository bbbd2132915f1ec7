import * as Plot from '@observablehq/plot'
import { markup, type Markup } from '../page/markup.js'
import { ratioText } from '../page/wording.js'
import { GRID, SOFT, extentOf, valueScale } from './axes.js'
import { WIDE, draw } from './draw.js'
import { fitted, widest } from './labels.js'
import { BLUE } from './legend.js'

/** A ratio beyond this would squeeze the contenders into a corner, so it is marked at the edge. */
const FURTHEST = 2
const WIDEST_LABEL = 300

export interface Rank {
  label: string
  value: number
  /** NaN where the uncertainty is not known. */
  low: number
  high: number
  isChosen?: boolean
  isHollow?: boolean
}

function scaleEnd(ranks: readonly Rank[]): [number, number] {
  const limit = FURTHEST * Math.max(1, extentOf([ranks.map(({ value }) => value)])[0])
  const near = ranks.filter(({ value }) => value <= limit)
  const [low, high] = extentOf([[1], ...near.map((rank) => [rank.value, rank.low, rank.high])])
  const [from, to] = [Math.max(0, low), Math.min(high, 1.1 * limit)]
  const padding = 0.04 * (to - from) || 0.1
  return [Math.max(0, from - padding), to + padding]
}

/** Ratios to a benchmark, a row each in the order given, with a line at 1. */
export function rankingChart(measure: string, ranks: readonly Rank[], decimals: number = 3): Markup {
  const [from, to] = scaleEnd(ranks)
  const held = (value: number): number => Math.min(to, Math.max(from, value))
  const rows = ranks.map((rank, y) => ({ ...rank, y }))
  type Row = (typeof rows)[number]
  const colour = ({ isChosen }: Row): string => (isChosen ? BLUE : SOFT)

  const svg = draw(`${measure}: ${ranks.map(({ label }) => label).join(', ')}`, (width) => {
    // On a phone each name goes above its row.
    const isWide = width === WIDE
    const room = isWide ? Math.min(widest(ranks.map(({ label }) => label)) * 1.05, WIDEST_LABEL) : width - 60
    const { ticks, format } = valueScale(from, to, isWide ? 9 : 6)
    const lift = isWide ? 0 : -14
    const weighted = (chosen: boolean): Plot.Markish => {
      const own = rows.filter(({ isChosen = false }) => isChosen === chosen)
      const style = {
        y: 'y',
        dy: lift,
        fontWeight: chosen ? 700 : 400,
        ...(!isWide && { stroke: 'var(--card)', fill: 'currentColor' }),
      }
      return [
        Plot.text(own, {
          ...style,
          text: ({ label }: Row) => fitted(label, room),
          title: 'label',
          frameAnchor: 'left',
          dx: isWide ? -room - 14 : -8,
        }),
        Plot.text(own, {
          ...style,
          text: ({ value }: Row) => ratioText(value, decimals),
          frameAnchor: 'right',
          dx: isWide ? 58 : 8,
        }),
      ]
    }
    return {
      height: rows.length * (isWide ? 25 : 38) + (isWide ? 44 : 52),
      marginTop: isWide ? 4 : 12,
      marginLeft: isWide ? room + 14 : 10,
      marginRight: isWide ? 60 : 10,
      marginBottom: 40,
      x: { type: 'linear', domain: [from, to] },
      y: { type: 'linear', domain: [rows.length - 0.5, -0.5], axis: null },
      marks: [
        Plot.gridX(ticks, GRID),
        Plot.axisX(ticks, {
          tickFormat: format,
          tickSize: 0,
          color: SOFT,
          label: measure,
          labelAnchor: 'center',
          labelArrow: 'none',
        }),
        isWide ? Plot.ruleY(rows, { y: 'y', ...GRID, strokeOpacity: 0.5 }) : null,
        Plot.ruleX([1], { stroke: 'currentColor' }),
        Plot.ruleY(
          rows.filter(({ low, high, value }) => low < high && value <= to),
          {
            y: 'y',
            x1: ({ low }: Row) => held(low),
            x2: ({ high }: Row) => held(high),
            stroke: colour,
            strokeWidth: 2,
          },
        ),
        Plot.dot(
          rows.filter(({ value }) => value <= to),
          {
            x: 'value',
            y: 'y',
            r: 4.5,
            stroke: colour,
            fill: (row: Row) => (row.isHollow ? 'var(--card)' : colour(row)),
          },
        ),
        Plot.text(
          rows.filter(({ value }) => value > to),
          { y: 'y', text: () => 'off the scale →', frameAnchor: 'right', fill: SOFT, stroke: 'var(--card)' },
        ),
        Plot.text(
          rows.filter(({ value, high }) => value <= to && high > to),
          { x: to, y: 'y', text: () => '›', fill: colour, fontSize: 18, dy: -1 },
        ),
        [true, false].map(weighted),
      ],
    }
  })
  return markup`<figure>${svg}</figure>`
}
