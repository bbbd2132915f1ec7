import { listMethods, type SimulatedScores } from 'blendcast'
import { byId, element } from '../dom.js'
import { convergenceChart, curvesChart, swatch } from './charts.js'
import type { Batch } from './pool.js'
import { METHODS } from './scenarios.js'

const swatches = METHODS.map((_, k) => swatch(k))
const named = (k: number): (Node | string)[] => [swatches[k].cloneNode(true), METHODS[k]]

function scoreCell(column: SimulatedScores[], k: number): HTMLElement {
  const { relativeMse, relativeMseStandardError } = column[k]
  const isLowest = column.every((other) => other.relativeMse >= relativeMse)
  // Rounded up, so that it never claims to be exact.
  const margin = `±\u00a0${(Math.ceil(2000 * relativeMseStandardError) / 1000).toFixed(3)}`
  const className = isLowest ? 'lowest' : ''
  return element('td', { className }, `${relativeMse.toFixed(3)} `, element('small', {}, margin))
}

export function showMethods(): void {
  const known = listMethods()
  const descriptionOf = (name: string): string =>
    known.find((method) => method.name === name)?.description ?? ''
  byId('legend').replaceChildren(...METHODS.map((_, k) => element('li', {}, ...named(k))))
  byId('methods').replaceChildren(
    ...METHODS.flatMap((name) => [element('dt', {}, name), element('dd', {}, descriptionOf(name))]),
  )
}

/** `history` holds the result after each batch so far. */
export function showResults(history: Batch[], total: number): void {
  const latest = history[history.length - 1]
  const { results } = latest
  const [curves, convergence] = [byId('curves'), byId('convergence')]
  const width = curves.clientWidth
  curves.replaceChildren(curvesChart(latest, width))
  convergence.replaceChildren(convergenceChart(history, total, width))
  const columns = [results.map(({ spans }) => spans.before), results.map(({ spans }) => spans.after), results]
  const rowOf = (k: number): HTMLElement[] => [
    element('th', { scope: 'row' }, ...named(k)),
    ...columns.map((column) => scoreCell(column, k)),
  ]
  byId('scores').replaceChildren(...METHODS.map((_, k) => element('tr', {}, ...rowOf(k))))
}
