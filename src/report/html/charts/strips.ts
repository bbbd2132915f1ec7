import * as Plot from '@observablehq/plot'
import type { Period } from '../../../panel/panel.js'
import type { Markup } from '../page/markup.js'
import { periodAxis } from './axes.js'
import { WIDE, draw } from './draw.js'
import { fitted, widest } from './labels.js'
import { BLUE, ORANGE } from './legend.js'
import { stretches, type Point } from './thin.js'

/** Few enough to tell apart, and to draw each shade as one path. */
export const SHADES = 5
export const MOST_LABELLED_STRIPS = 30
const TALLEST = 480

interface Strip {
  label: string
  /** For even stretches of the periods: a whole number up to `SHADES` in size. 0 is blank. */
  shades: ArrayLike<number>
}

export function shadeStyle(shade: number): [colour: string, opacity: number] {
  return [shade > 0 ? BLUE : ORANGE, 0.14 + 0.86 * ((Math.abs(shade) - 1) / (SHADES - 1)) ** 1.2]
}

/** For each shade, its runs as one broken line. */
function runsByShade(strips: readonly Strip[], rows: number): Map<number, Point[]> {
  const runs = new Map<number, Point[]>()
  const spans = stretches(rows, strips[0].shades.length)
  strips.forEach(({ shades }, y) => {
    let start = 0
    spans.forEach(([, to], k) => {
      if (shades[k] === shades[k + 1]) return
      if (!runs.has(shades[k])) runs.set(shades[k], [])
      runs.get(shades[k])?.push([start - 0.5, y], [to - 0.5, y], [NaN, NaN])
      start = to
    })
  })
  runs.delete(0)
  return runs
}

/** A row for each forecaster, shaded along time. Beyond `MOST_LABELLED_STRIPS` the rows have no names. */
export function stripChart(
  description: string,
  periods: readonly Period[],
  strips: readonly Strip[],
): Markup {
  const isLabelled = strips.length <= MOST_LABELLED_STRIPS
  const runs = [...runsByShade(strips, periods.length)]
  return draw(description, (width) => {
    const longest = isLabelled ? widest(strips.map(({ label }) => label)) : 0
    const isAbove = width !== WIDE && longest > 110
    const room = Math.min(longest, isAbove ? width - 10 : 280)
    const pitch = isLabelled ? (isAbove ? 30 : 17) : Math.min(8, TALLEST / strips.length)
    const [left, right, top] = [isAbove ? 2 : room + 8, 8, isAbove ? 10 : 2]
    return {
      height: pitch * strips.length + top + 24,
      marginTop: top,
      marginLeft: left,
      marginRight: right,
      marginBottom: 24,
      x: { type: 'linear', domain: [-0.5, periods.length - 0.5] },
      y: { type: 'linear', domain: [strips.length - 0.5, -0.5], axis: null },
      marks: [
        periodAxis(periods, { left, right, length: width - left - right }),
        runs.map(([shade, points]) => {
          const [stroke, strokeOpacity] = shadeStyle(shade)
          const thickness = isLabelled ? 14 : Math.max(0.1, 0.85 * pitch)
          // Negative values are also thinner, for readers who cannot go by colour.
          const strokeWidth = shade < 0 ? thickness / 2 : thickness
          return Plot.line(points, { stroke, strokeOpacity, strokeWidth, strokeLinecap: 'butt' })
        }),
        Plot.text(isLabelled ? strips : [], {
          y: (_, y) => y,
          text: ({ label }: Strip) => fitted(label, room),
          title: 'label',
          frameAnchor: 'left',
          ...(isAbove ? { dy: -14 } : { textAnchor: 'end', dx: -6 }),
        }),
      ],
    }
  })
}
