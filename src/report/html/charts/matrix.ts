import * as Plot from '@observablehq/plot'
import type { Markup } from '../page/markup.js'
import { SOFT } from './axes.js'
import { WIDE, draw } from './draw.js'
import { fitted, widest } from './labels.js'
import { BLUE, ORANGE } from './legend.js'

/** Light enough for the page's text to be read on it. */
const DARKEST = 0.62

const letterOf = (k: number): string => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'[k]

interface Matrix {
  description: string
  labels: readonly string[]
  /** [row][column]; NaN is left blank. */
  values: readonly (readonly number[])[]
  /** From -1 to 1. */
  strength(value: number): number
  format(value: number): string
}

/** A square table with shaded cells. Columns go by letters, since forecasters' names are often numbers. */
export function matrixChart({ description, labels, values, strength, format }: Matrix): Markup {
  const cells = values.flatMap((row, y) =>
    row.flatMap((value, x) => (Number.isNaN(value) ? [] : { x, y, value })),
  )
  type Cell = (typeof cells)[number]
  const lettered = labels.map((label, k) => `${label} (${letterOf(k)})`)
  return draw(description, (width) => {
    const room = Math.min(widest(lettered), width === WIDE ? 320 : 120)
    const across = Math.min(64, (width - room - 8) / labels.length)
    const down = Math.min(30, Math.max(across, 17))
    const hasText = across >= Math.min(28, 0.9 * widest(cells.map(({ value }) => format(value))) + 6)
    const columns = [...labels.keys()].filter((k) => across >= 11 || k % 2 === 0)
    return {
      height: down * labels.length + 20,
      marginTop: 20,
      marginLeft: room + 8,
      marginRight: width - room - 8 - across * labels.length,
      marginBottom: 0,
      x: { type: 'linear', domain: [-0.5, labels.length - 0.5], axis: null },
      y: { type: 'linear', domain: [labels.length - 0.5, -0.5], axis: null },
      opacity: { type: 'identity' },
      marks: [
        Plot.rect(cells, {
          x1: ({ x }: Cell) => x - 0.5,
          x2: ({ x }: Cell) => x + 0.5,
          y1: ({ y }: Cell) => y - 0.5,
          y2: ({ y }: Cell) => y + 0.5,
          inset: 0.5,
          fill: ({ value }: Cell) => (strength(value) < 0 ? ORANGE : BLUE),
          fillOpacity: ({ value }: Cell) => 0.05 + (DARKEST - 0.05) * Math.abs(strength(value)),
        }),
        Plot.text(hasText ? cells : cells.filter(({ value }) => strength(value) < 0), {
          x: 'x',
          y: 'y',
          text: ({ value }: Cell) => (hasText ? format(value) : '−'),
          fontSize: across >= 42 ? 12 : 10,
        }),
        Plot.text(columns, {
          x: (k: number) => k,
          text: (k: number) => letterOf(k),
          frameAnchor: 'top',
          dy: -16,
          fill: SOFT,
        }),
        Plot.text(labels, {
          y: (_, k) => k,
          text: (label: string, k) =>
            `${fitted(label, room - widest([` (${letterOf(k)})`]))} (${letterOf(k)})`,
          title: (label: string) => label,
          frameAnchor: 'left',
          textAnchor: 'end',
          dx: -6,
        }),
      ],
    }
  })
}
