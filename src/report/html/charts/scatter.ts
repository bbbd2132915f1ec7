import * as Plot from '@observablehq/plot'
import type { Markup } from '../page/markup.js'
import { GRID, SOFT, extentOf, valueScale, type ValueScale } from './axes.js'
import { draw } from './draw.js'
import { widest } from './labels.js'
import { BLUE, pen } from './legend.js'
import type { Point } from './thin.js'

const WIDE_SPAN = 15

interface Agreement {
  across: string
  up: string
  points: readonly Point[]
  /** Default: that of the points. */
  range?: [low: number, high: number]
  isJoined?: boolean
  /** For ratios: a log scale is used if they span more than a factor of `WIDE_SPAN`. */
  mayBeLogarithmic?: boolean
}

function logScale(low: number, high: number): ValueScale {
  const first = Math.floor(Math.log10(low))
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, k) => 10 ** (first + k))
  const ticks = powers.flatMap((power) => (powers.length > 5 ? [power] : [power, 3 * power]))
  const domain: [number, number] = [low / 1.15, high * 1.15]
  return {
    domain,
    ticks: ticks.filter((tick) => domain[0] <= tick && tick <= domain[1]),
    format: (tick) => String(Number(tick.toPrecision(1))),
  }
}

/** Two quantities on one scale, with the diagonal on which they would agree. A small chart. */
export function agreementChart({ across, up, points, range, isJoined, mayBeLogarithmic }: Agreement): Markup {
  const [low, high] = range ?? extentOf(points)
  const isLog = mayBeLogarithmic && low > 0 && high > WIDE_SPAN * low
  const type = isLog ? 'log' : 'linear'
  const padding = 0.03 * (high - low)
  const { domain, ticks, format } = isLog ? logScale(low, high) : valueScale(low - padding, high + padding, 6)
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
      x: { type, domain },
      y: { type, domain },
      marks: [
        Plot.gridX(ticks, GRID),
        Plot.gridY(ticks, GRID),
        Plot.axisX(ticksAcross, {
          ...axis,
          label: isLog ? `${across}, log scale` : across,
          labelAnchor: 'center',
        }),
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
