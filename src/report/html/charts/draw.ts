import * as Plot from '@observablehq/plot'
import { parseHTML } from 'linkedom'
import { Markup, escaped, markup } from '../page/markup.js'

/** A chart is drawn once for each width, and the page shows one: scaling would shrink the text. */
export const WIDE = 820
const NARROW = 344

/** The mean width of a character, in pixels, in the widest of the usual system fonts. */
export const CHARACTER = 6.9

type Drawing = (width: number) => Plot.PlotOptions

const GEOMETRY = /^(d|transform|c?[xy][12]?|width|height|r|stroke-width|(fill|stroke)-opacity)$/
/** The page's own style sets the font and size, and the chart as a whole has the label. */
const DROPPED = /^(class|font-family|aria-label|aria-hidden)$/
const TEXT_NODE = 3

/** Not the page's own, so that a report has the same bytes in Node, in a page and in a worker. */
let document: Document | undefined

function attributesOf(element: Element): string {
  const kept = Array.from(element.attributes).filter(({ name }) => !DROPPED.test(name))
  const written = kept.map(({ name, value }) => {
    const decimals = name.endsWith('opacity') ? 2 : 1
    const round = (number: string): string => String(Number(Number(number).toFixed(decimals)))
    const text = String(value)
    return ` ${name}="${escaped(GEOMETRY.test(name) ? text.replace(/\d+\.\d+(e-\d+)?/g, round) : text)}"`
  })
  return written.join('')
}

/** Written out here, so that text is escaped by the page's one rule and coordinates lose their idle digits. */
function childrenOf(parent: Node): string {
  const written = Array.from(parent.childNodes, (node) => {
    if (node.nodeType === TEXT_NODE) return escaped(node.textContent ?? '')
    const { localName } = node as Element
    if (localName === 'style') return ''
    return `<${localName}${attributesOf(node as Element)}>${childrenOf(node)}</${localName}>`
  })
  return written.join('')
}

function svg(description: string, drawing: Drawing, width: number, kind: string): Markup {
  document ??= parseHTML('<html><body></body></html>').document
  const plot = Plot.plot({ document, width, ...drawing(width) })
  return markup`<svg class="${kind}" role="img" aria-label="${description}" viewBox="${plot.getAttribute('viewBox')}"
    fill="currentColor" text-anchor="middle">${new Markup(childrenOf(plot))}</svg>\n`
}

/** A small chart has one width, which suits both a phone and half of a page. */
export function draw(description: string, drawing: Drawing, isSmall: boolean = false): Markup {
  if (isSmall) return svg(description, drawing, NARROW, 'small')
  return markup`${svg(description, drawing, WIDE, 'wide')}${svg(description, drawing, NARROW, 'narrow')}`
}
