import { markup, type Markup } from '../page/markup.js'

export interface Pen {
  stroke: string
  strokeWidth: number
  strokeDasharray?: string
}

/** Each differs in its dashes as well as its colour. */
const DASHES = [undefined, '5 3', '1.5 3', '9 3 2 3', '19 3', '3 6']

export const MOST_LINES = DASHES.length
export const BLUE = 'var(--c0)'
export const ORANGE = 'var(--c1)'
export const OUTCOME_PEN: Pen = { stroke: 'var(--ink)', strokeWidth: 1.1 }

export function pen(k: number): Pen {
  return { stroke: `var(--c${k})`, strokeWidth: k === 0 ? 2.2 : 1.7, strokeDasharray: DASHES[k] }
}

export function lineKey({ stroke, strokeWidth, strokeDasharray = 'none' }: Pen): Markup {
  return markup`<path d="M0 5.5H28" stroke="${stroke}" stroke-width="${strokeWidth}" stroke-dasharray="${strokeDasharray}"/>`
}

export function shadeKey(fill: string, opacity: number): Markup {
  return markup`<rect width="28" height="12" fill="${fill}" fill-opacity="${opacity.toFixed(2)}"/>`
}

export function dotKey(colour: string, isFilled: boolean): Markup {
  return markup`<circle cx="20" cy="6" r="4.5" stroke="${colour}" stroke-width="1.5" fill="${isFilled ? colour : 'none'}"/>`
}

/** In HTML rather than in the chart, so that long names wrap. */
export function legend(entries: readonly [label: string, key: Markup][]): Markup {
  const items = entries.map(
    ([label, key]) =>
      markup`<li><svg viewBox="0 0 28 12" aria-hidden="true">${key}</svg><bdi>${label}</bdi></li>`,
  )
  return markup`<ul class="legend">${items}</ul>`
}
