import { parseHTML } from 'linkedom'
import { range } from '../support/close.js'
import { makePanel } from '../support/panels.js'

const tidy = (text: string) => text.replace(/\s+/g, ' ').trim()

export function pageOf(html: string) {
  const { document } = parseHTML(html)
  const textsOf = (selector: string) =>
    [...document.querySelectorAll(selector)].map((node) => tidy(node.textContent))
  return {
    document,
    textsOf,
    lead: textsOf('.lead')[0],
    section: (heading: string) => textsOf('section').find((text) => text.startsWith(heading)),
  }
}

export const cell = (text: string) => `"${text.replaceAll('"', '""')}"`

/** A wide table of several series. Series s is 10^s times as large, and its last outcome is open. */
export function seriesCsv(ids: string[], names: string[], rows: number, ragged = false): string {
  const lines = ids.flatMap((id, s) => {
    const { actual, forecasts } = makePanel({ seed: s + 1, rows, width: names.length, ragged })
    const write = (value: number) => (Number.isNaN(value) ? '' : value * 10 ** (s % 3))
    return range(rows).map((t) =>
      [cell(id), t + 1, t === rows - 1 ? '' : write(actual[t]), ...forecasts[t].map(write)].join(),
    )
  })
  return [['series', 'period', 'actual', ...names.map(cell)].join(), ...lines].join('\n')
}
