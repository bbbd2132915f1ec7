import type { Panel, Period } from '../../panel/panel.js'
import { extentOf } from './charts/axes.js'
import { MOST_LABELLED_STRIPS, SHADES, stripChart } from './charts/strips.js'
import { stretches } from './charts/thin.js'
import { hint, section } from './page/blocks.js'
import { markup, sentences, type Content } from './page/markup.js'
import { count } from './page/wording.js'

const MOST_STRETCHES = 300
const MOST_STRIPS = 600

/** `answering` gives the forecasters of a row. */
export function presenceSection(
  names: readonly string[],
  periods: readonly Period[],
  answering: (t: number) => Iterable<number>,
  unit: string = 'row',
): Content {
  const heading = 'Who answered when'
  const spans = stretches(periods.length, MOST_STRETCHES)
  const answers = names.map(() => new Int32Array(spans.length))
  const perRow = new Int32Array(periods.length)
  spans.forEach(([from, to], k) => {
    for (let t = from; t < to; t++) {
      for (const j of answering(t)) {
        answers[j][k]++
        perRow[t]++
      }
    }
  })
  const [fewest, most] = extentOf([perRow])
  if (fewest === names.length)
    return names.length > 1 && section(heading, hint(`All ${count(names.length)} answered in every ${unit}.`))
  const all = names
    .map((label, j) => ({
      label,
      shades: answers[j].map((rows, k) => Math.ceil((SHADES * rows) / (spans[k][1] - spans[k][0]))),
      first: answers[j].findIndex((rows) => rows > 0),
      last: answers[j].findLastIndex((rows) => rows > 0),
    }))
    .sort((a, b) => a.first - b.first || a.last - b.last)
  const strips = stretches(all.length, MOST_STRIPS).map(([k]) => all[k])
  return section(
    heading,
    hint(
      sentences(
        `A ${unit} has ${fewest === most ? count(most) : `from ${count(fewest)} to ${count(most)}`} of the ${count(names.length, 'forecaster')}.`,
        `Each line is one of them, in order of first answer${strips.length > MOST_LABELLED_STRIPS ? '; they are too many to name' : ''}.`,
        strips.length < all.length && `An evenly spaced ${strips.length} are drawn.`,
        spans.length < periods.length && 'A paler stretch was answered only in part.',
      ),
    ),
    markup`<figure>${stripChart(heading, periods, strips)}</figure>`,
  )
}

export function panelPresence({ forecasters, periods, starts, columns }: Panel): Content {
  return presenceSection(
    forecasters,
    periods,
    (t) => columns?.subarray(starts[t], starts[t + 1]) ?? forecasters.keys(),
  )
}
