import type { SimulatedMethod, SimulatedScores, SimulationCase } from '../../../simulate/result.js'
import { formatFor } from '../../columns.js'
import { extentOf } from '../charts/axes.js'
import { MOST_LINES, OUTCOME_PEN } from '../charts/legend.js'
import { lineChart, type Line } from '../charts/lines.js'
import { matrixChart } from '../charts/matrix.js'
import { rankingChart } from '../charts/ranking.js'
import { folded, hint, section, table } from '../page/blocks.js'
import { markup, sentences, type Content, type Markup } from '../page/markup.js'
import { ratioText, share } from '../page/wording.js'

/** Standard errors on each side of a 95% interval. */
export const REACH = 1.96
const MOST_RIVALS = 16

export function rankedMethods({ results }: SimulationCase): SimulatedMethod[] {
  return results.toSorted((a, b) => a.mse - b.mse)
}

export function withError({ relativeMse, relativeMseStandardError: error }: SimulatedScores): Markup {
  return markup`${ratioText(relativeMse, 4)}${!Number.isNaN(error) && markup` <small>± ${ratioText(error, 4)}</small>`}`
}

function ranking(scores: [method: string, scores: SimulatedScores][]): Markup {
  const ranks = scores
    .toSorted(([, a], [, b]) => a.mse - b.mse)
    .map(([label, { relativeMse: value, relativeMseStandardError: error }], k) => ({
      label,
      value,
      low: value - REACH * error,
      high: value + REACH * error,
      isChosen: k === 0,
    }))
  return rankingChart('MSE relative to the plain average', ranks)
}

function rankingSection(ranked: SimulatedMethod[]): Markup {
  const spans = Object.keys(ranked[0].spans)
  const format = formatFor(ranked.map(({ mse }) => mse))
  const rows = ranked.map((own) => [
    own.method,
    format(own.mse),
    withError(own),
    ...spans.map((span) => withError(own.spans[span])),
  ])
  return section(
    'Ranking',
    hint(
      'Left of the line beats the plain average. Each bar is a 95% interval for the noise of the simulation, and may be too short to see.',
    ),
    ranking(ranked.map((own) => [own.method, own])),
    spans.map((span) => [
      markup`<h3>${span}</h3>`,
      ranking(ranked.map((own) => [own.method, own.spans[span]])),
    ]),
    folded('All scores, ± one standard error', table(['method', 'MSE', 'rel. MSE', ...spans], rows)),
  )
}

/** Methods that start from nothing can err wildly in their first periods, which would flatten the rest. */
function settledRange(lines: readonly Line[], also: number[] = []): [number, number] {
  const [low, high] = extentOf([
    also,
    ...lines.map(({ values }) => Array.from(values).slice(values.length / 5)),
  ])
  const [least, greatest] = extentOf([also, ...lines.map(({ values }) => values)])
  const room = 2 * (high - low) || Infinity
  return [Math.max(least, low - room), Math.min(greatest, high + room)]
}

function periodsSection(ranked: SimulatedMethod[]): Markup {
  const mean = ranked.find(({ spec }) => spec.method === 'mean')
  const rivals = ranked.filter((own) => own !== mean)
  const shown = rivals.slice(0, MOST_LINES)
  const periods = ranked[0].rmse.map((_, t) => t + 1)
  const chart = (
    measure: string,
    valuesOf: (own: SimulatedMethod) => number[],
    baseline?: number,
  ): Markup => {
    const lines: Line[] = shown.map((own) => ({ label: own.method, values: valuesOf(own) }))
    if (mean && baseline !== 1) lines.push({ label: mean.method, values: valuesOf(mean), pen: OUTCOME_PEN })
    return lineChart({
      measure,
      periods,
      periodName: 'period',
      lines,
      baseline,
      range: settledRange(lines, [baseline ?? NaN]),
    })
  }
  const rmse = chart('RMSE', (own) => own.rmse)
  const bias = chart('mean error: outcome less forecast', (own) => own.meanError, 0)
  // All methods meet the same random numbers, so a ratio is far less noisy than a level.
  const ratio =
    mean &&
    shown.length > 0 &&
    chart(
      'MSE relative to the plain average',
      (own) => own.rmse.map((size, t) => (size / mean.rmse[t]) ** 2),
      1,
    )
  return section(
    'Period by period',
    hint(
      sentences(
        'Over all replications, with any burn-in included. Wild first periods may lie off the scale.',
        shown.length < rivals.length && `Shown are the best ${shown.length} of ${rivals.length} methods.`,
      ),
    ),
    ratio ? [ratio, folded('RMSE and mean error', [rmse, bias])] : [rmse, folded('Mean error', bias)],
  )
}

function winsSection({ results, winRates, pairs }: SimulationCase, ranked: SimulatedMethod[]): Content {
  if (ranked.length < 2) return false
  const shown = ranked.slice(0, MOST_RIVALS).map((own) => results.indexOf(own))
  const matrix = matrixChart({
    description: 'Win rates',
    labels: shown.map((k) => results[k].method),
    values: shown.map((k) => shown.map((rival) => (rival === k ? NaN : winRates[k][rival]))),
    strength: (rate) => 2 * rate - 1,
    format: (rate) => share(rate),
  })
  const charts = Array.from({ length: Math.ceil(pairs.length / MOST_LINES) }, (_, k) =>
    lineChart({
      measure: 'share of replications with the smaller error',
      periods: pairs[0].winRate.map((_, t) => t + 1),
      periodName: 'period',
      lines: pairs
        .slice(k * MOST_LINES, (k + 1) * MOST_LINES)
        .map(({ method, rival, winRate }) => ({ label: `${method} against ${rival}`, values: winRate })),
      baseline: 0.5,
    }),
  )
  return section(
    'Head to head',
    hint(
      sentences(
        "The share of replications in which the row's method had a lower MSE than the column's.",
        shown.length < ranked.length && `Shown are the best ${shown.length} of ${ranked.length}.`,
      ),
    ),
    markup`<figure>${matrix}</figure>`,
    charts,
  )
}

/** One combination of the swept values, or the whole of a scenario that sweeps nothing. */
export function caseSections(own: SimulationCase): Content {
  const ranked = rankedMethods(own)
  return [rankingSection(ranked), periodsSection(ranked), winsSection(own, ranked)]
}
