import { printable } from '../../printable.js'

/** Text that is already markup. Anything else is escaped on its way into a page. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[]

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Safe between tags and inside double quotes. */
export function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (mark) => ENTITIES[mark])
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source
  if (content === false || content === null || content === undefined) return ''
  return typeof content === 'object' ? content.map(sourceOf).join('') : escaped(String(content))
}

/** A template whose values are escaped. Not named `html`, which formatters take as leave to add spaces. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, k) => part.replace(/\s*\n\s*/g, '\n') + sourceOf(values[k])).join(''))
}

/** A method, forecaster or series as the user wrote it. */
export function named(name: string | number): Markup {
  return markup`<bdi class="name">${name}</bdi>`
}

/** Sentences with a space between those that are there. */
export function sentences(...parts: Content[]): Markup {
  return new Markup(parts.map(sourceOf).filter(Boolean).join(' '))
}
