import { markup, type Content, type Markup } from './markup.js'

const MOST_NOTES = 30

export type KeyFigure = [value: string, meaning: string]

/** What a reader who stops here should know. */
export function answer(lead: Content, figures: (KeyFigure | false)[], ...rest: Content[]): Markup {
  const shown = figures.flatMap((figure) =>
    figure === false ? [] : markup`<div><dt>${figure[1]}</dt><dd>${figure[0]}</dd></div>`,
  )
  return markup`<section class="answer"><p class="lead">${lead}</p>
    ${shown.length > 0 && markup`<dl class="figures">${shown}</dl>`}${rest}</section>`
}

export function section(heading: string, ...body: Content[]): Markup {
  return markup`<section><h2>${heading}</h2>${body}</section>\n`
}

export function hint(text: Content): Markup {
  return markup`<p class="hint">${text}</p>`
}

/** A line that stands between sections. */
export function aside(text: Content): Markup {
  return markup`<p class="between hint">${text}</p>`
}

/** For what makes the figures below it untrustworthy. */
export function alert(texts: readonly string[]): Content {
  const lines = texts.map((text) => markup`<p><strong>Warning:</strong> ${text}</p>`)
  return texts.length > 0 && markup`<div class="alert" role="note">${lines}</div>`
}

export function folded(summary: string, body: Content): Markup {
  return markup`<details><summary>${summary}</summary>${body}</details>`
}

/** Sections that open on a click, such as those of one series among several. */
export function part(summary: Content, body: Content, isOpen: boolean): Markup {
  return markup`<details class="part"${isOpen && ' open'}><summary>${summary}</summary>${body}</details>`
}

/** Small charts side by side, where there is room. */
export function panels(charts: [heading: string, chart: Content][]): Markup {
  const figures = charts.map(([heading, chart]) => markup`<figure><h3>${heading}</h3>${chart}</figure>`)
  return markup`<div class="panels">${figures}</div>`
}

export function table(headings: readonly Content[], rows: readonly (readonly Content[])[]): Markup {
  const head = headings.map((heading) => markup`<th scope="col">${heading}</th>`)
  const body = rows.map(
    ([name, ...cells]) =>
      markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  )
  return markup`<div class="scroll" tabindex="0"><table>
    <thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`
}

export function listing(heading: string, texts: readonly string[]): Content {
  const hidden = texts.length - MOST_NOTES
  const shown = hidden > 1 ? [...texts.slice(0, MOST_NOTES), `And ${hidden} more.`] : texts
  const items = shown.map((text) => markup`<li>${text}</li>`)
  return texts.length > 0 && section(heading, markup`<ul class="notes">${items}</ul>`)
}
