import * as Plot from '@observablehq/plot'
import { parseHTML } from 'linkedom'
import type { Comparison } from './record.js'

const BLUE = '#0072b2'

/** Every comparison on one logarithmic scale, as a standalone SVG. */
export function chart(comparisons: readonly Comparison[]): string {
  const rivals = [...new Set(comparisons.map(({ rival }) => rival))].sort((a, b) => a.localeCompare(b))
  // Each rival's heading takes a row of its own.
  const rows = rivals
    .flatMap((rival) => [
      { task: `Against ${rival}`, speed: NaN },
      ...comparisons.filter((found) => found.rival === rival).sort((a, b) => b.speed - a.speed),
    ])
    .map((row, y) => ({ ...row, y }))
  const measured = rows.filter(({ speed }) => speed > 0)
  const speeds = measured.map(({ speed }) => speed)
  const names = { y: 'y', text: 'task', frameAnchor: 'left', dx: -230 } as const
  return Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 760,
    height: 16 * rows.length + 50,
    marginLeft: 240,
    marginRight: 40,
    marginTop: 40,
    style: { background: 'white', color: 'black', fontSize: '12px' },
    x: {
      type: 'log',
      axis: 'top',
      grid: true,
      label: 'Times as fast',
      domain: [Math.min(1, ...speeds), Math.max(...speeds)],
      ticks: [0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000].filter(
        (tick) => tick >= Math.min(1, ...speeds) && tick <= Math.max(...speeds),
      ),
      tickFormat: (tick: number) => `${tick}×`,
    },
    y: { type: 'point', axis: null },
    marks: [
      Plot.text(
        rows.filter((row) => !measured.includes(row)),
        { ...names, fontWeight: 'bold' },
      ),
      Plot.text(measured, { ...names, dx: -220 }),
      Plot.ruleY(measured, { y: 'y', x1: 1, x2: 'speed', stroke: BLUE, strokeWidth: 8 }),
      Plot.text(measured, {
        y: 'y',
        x: ({ speed }: Comparison) => Math.max(speed, 1),
        text: ({ speed }: Comparison) => speed.toFixed(speed < 20 ? 1 : 0),
        textAnchor: 'start',
        dx: 5,
      }),
    ],
  }).outerHTML.replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg"')
}
