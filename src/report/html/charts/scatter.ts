import * as Plot from '@observablehq/plot'
import type { Markup } from '../page/markup.js'
import { GRID, SOFT, extentOf, valueScale } from './axes.js'
import { draw } from './draw.js'
import { widest } from './labels.js'
import { BLUE, pen } from './legend.js'
import type { Point } from './thin.js'

export interface Agreement {
  across: string
  up: string
  points: readonly Point[]
  /** Default: that of the points. */
  range?: [low: number, high: number]
  isJoined?: boolean
}

/** Two quantities on one scale, with the diagonal on which they would agree. A small chart. */
export function agreementChart({ across, up, points, range, isJoined }: Agreement): Markup {
  const [low, high] = range ?? extentOf(points)
  const padding = 0.03 * (high - low)
  const { domain, ticks, format } = valueScale(low - padding, high + padding, 6)
  const axis = { tickFormat: format, tickSize: 0, color: SOFT, labelArrow: 'none' } as const
  const tickWidth = widest(ticks.map(format))
  const ticksAcross = ticks.filter((_, k) => k % Math.ceil((ticks.length * (tickWidth + 8)) / 280) === 0)
  return draw(
    `${up} against ${across}`,
    () => ({
      height: 300,
      marginTop: 26,
      marginLeft: Math.max(34, tickWidth + 10),
      marginRight: 14,
      marginBottom: 38,
      x: { type: 'linear', domain },
      y: { type: 'linear', domain },
      marks: [
        Plot.gridX(ticks, GRID),
        Plot.gridY(ticks, GRID),
        Plot.axisX(ticksAcross, { ...axis, label: across, labelAnchor: 'center' }),
        Plot.axisY(ticks, { ...axis, label: up }),
        Plot.line(
          domain.map((end) => [end, end]),
          { stroke: SOFT, strokeWidth: 1 },
        ),
        isJoined ? Plot.line(points, pen(0)) : null,
        Plot.dot(points, { r: points.length > 200 ? 2 : 3, fill: BLUE, fillOpacity: isJoined ? 1 : 0.5 }),
      ],
    }),
    true,
  )
}
