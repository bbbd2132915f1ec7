import * as Plot from '@observablehq/plot'
import type { Batch } from './pool.js'
import { BREAK_AT, BURN_IN, METHODS, PERIODS } from './scenarios.js'

const HEIGHT = 300

/** A dash as well as a colour, so that no line is told by colour alone. */
const DASHES = ['none', '2 3', '7 3', 'none', '9 3 2 3', 'none']
const WIDTHS = [1.2, 2, 2, 1.8, 2, 3]

function lineStyle(k: number): { stroke: string; strokeDasharray: string; strokeWidth: number } {
  return { stroke: `var(--series-${k})`, strokeDasharray: DASHES[k], strokeWidth: WIDTHS[k] }
}

export function swatch(k: number): Element {
  const line = Plot.ruleY([0], lineStyle(k))
  const drawn = Plot.plot({ width: 24, height: 8, margin: 0, axis: null, marks: [line] })
  drawn.classList.add('swatch')
  drawn.ariaHidden = 'true'
  return drawn
}

function chart(width: number, ariaLabel: string, options: Plot.PlotOptions): Element {
  const drawn = Plot.plot({ width, height: HEIGHT, marginTop: 26, marginBottom: 38, ariaLabel, ...options })
  drawn.role = 'img'
  return drawn
}

export function curvesChart({ results }: Batch, width: number): Element {
  const lines = results.map(({ rmse }, k) =>
    rmse.map((error, t) => ({ method: METHODS[k], period: t + 1, error })).slice(BURN_IN),
  )
  const position = { x: 'period', y: 'error' }
  return chart(width, "Each method's root mean squared error in each period", {
    x: { label: 'Period', domain: [BURN_IN, PERIODS], ticks: width / 90 },
    y: { label: 'Root mean squared error', grid: true, nice: true },
    marks: [
      Plot.ruleX([BREAK_AT], { strokeOpacity: 0.35 }),
      Plot.text(['break'], { x: () => BREAK_AT, frameAnchor: 'top', textAnchor: 'end', dx: -5, dy: 2 }),
      ...lines.map((points, k) => Plot.line(points, { ...position, ...lineStyle(k) })),
      Plot.tip(lines.flat(), Plot.pointer({ ...position, channels: { Method: 'method' } })),
    ],
  })
}

export function convergenceChart(history: Batch[], total: number, width: number): Element {
  const marks = METHODS.flatMap((_, k) => {
    const points = history.map(({ count, results }) => {
      const { relativeMse: ratio, relativeMseStandardError: error } = results[k]
      return { count, ratio, low: ratio - 2 * error, high: ratio + 2 * error }
    })
    const style = lineStyle(k)
    return [
      Plot.areaY(points, { x: 'count', y1: 'low', y2: 'high', fill: style.stroke, fillOpacity: 0.16 }),
      Plot.line(points, { x: 'count', y: 'ratio', ...style }),
    ]
  })
  const ticks = Array.from({ length: Math.log10(total) }, (_, k) => 10 ** (k + 1))
  return chart(width, "Each method's relative mean squared error as replications are added", {
    x: { label: 'Replications', type: 'log', domain: [10, total], ticks, tickFormat: '~s' },
    y: { label: 'Relative MSE', grid: true, nice: true },
    marks,
  })
}
