import { unpackRow } from '../../../backtest/weight-path.js'
import type { Panel } from '../../../panel/panel.js'
import { fixed } from '../../columns.js'
import { extentOf } from '../charts/axes.js'
import { matrixChart } from '../charts/matrix.js'
import { hint, section } from '../page/blocks.js'
import { markup, sentences, type Content } from '../page/markup.js'
import { count } from '../page/wording.js'

const MOST_SHOWN = 16
const FEWEST_SHARED = 10

/** Over the rows where both are known. NaN if those are too few, or one does not vary. */
export function correlation(first: Float64Array, second: Float64Array): number {
  let [rows, meanA, meanB, squaresA, squaresB, products] = [0, 0, 0, 0, 0, 0]
  for (let t = 0; t < first.length; t++) {
    const [a, b] = [first[t] - meanA, second[t] - meanB]
    if (Number.isNaN(a + b)) continue
    rows++
    meanA += a / rows
    meanB += b / rows
    squaresA += a * (first[t] - meanA)
    squaresB += b * (second[t] - meanB)
    products += a * (second[t] - meanB)
  }
  return rows < FEWEST_SHARED ? NaN : products / Math.sqrt(squaresA) / Math.sqrt(squaresB)
}

/** The errors of those who answered most often, in the panel's order. */
function regularErrors(panel: Panel, from: number): { label: string; errors: Float64Array }[] {
  const { forecasters, actual } = panel
  const row = new Float64Array(forecasters.length)
  const eachRow = (visit: (t: number) => void): void => {
    for (let t = from; t < actual.length; t++)
      if (!Number.isNaN(actual[t]) && unpackRow(panel, t, row)) visit(t)
  }
  const answers = new Int32Array(row.length)
  eachRow(() => row.forEach((forecast, j) => (answers[j] += Number.isNaN(forecast) ? 0 : 1)))
  const regulars = [...forecasters.keys()]
    .filter((j) => answers[j] >= FEWEST_SHARED)
    .sort((a, b) => answers[b] - answers[a])
    .slice(0, MOST_SHOWN)
    .sort((a, b) => a - b)
  const errors = regulars.map(() => new Float64Array(actual.length).fill(NaN))
  eachRow((t) => regulars.forEach((j, k) => (errors[k][t] = actual[t] - row[j])))
  return regulars.map((j, k) => ({ label: forecasters[j], errors: errors[k] }))
}

export function correlationsSection(panel: Panel, from: number, which?: string): Content {
  if (panel.forecasters.length < 2) return false
  const heading = 'Error correlations'
  const regulars = regularErrors(panel, from)
  const values = regulars.map((own, i) =>
    regulars.map((other, j) => (j < i ? correlation(own.errors, other.errors) : NaN)),
  )
  values.forEach((row, i) => row.forEach((_, j) => j > i && (row[j] = values[j][i])))
  const [low, high] = extentOf(values)
  if (low > high)
    return section(
      heading,
      hint(
        `Left out: no two forecasters have ${FEWEST_SHARED} scored rows in common on which their errors vary.`,
      ),
    )
  const hasBlanks = values.some((row, i) => row.some((value, j) => j !== i && Number.isNaN(value)))
  const chart = matrixChart({
    description: heading,
    labels: regulars.map(({ label }) => label),
    values,
    // Errors are usually all highly correlated, and this spreads that end.
    strength: (value) => Math.sign(value) * (1 - Math.sqrt(Math.max(0, 1 - value * value))),
    format: (value) => fixed(value, 2).replace('0.', '.').replace('-', '−'),
  })
  return section(
    heading,
    hint(
      sentences(
        `Forecasters who err together add little to each other: the stronger the shade, the closer their errors. These run from ${fixed(low, 2)} to ${fixed(high, 2)}.`,
        which,
        regulars.length < panel.forecasters.length &&
          `Shown are the ${regulars.length} of ${count(panel.forecasters.length)} who answered most often.`,
        hasBlanks &&
          `A pair is blank if it has fewer than ${FEWEST_SHARED} rows in common, or errors that never vary.`,
      ),
    ),
    markup`<figure>${chart}</figure>`,
  )
}
