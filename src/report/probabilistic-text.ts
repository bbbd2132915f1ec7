import type {
  Combined,
  DistributionResult,
  DistributionScores,
  QuantileResult,
  QuantileScores,
  Scored,
  Single,
} from '../probabilistic/backtest/types.js'
import { plural } from '../validate.js'
import { alignColumns, fixed, formatFor } from './columns.js'
import { printable } from './printable.js'

const MOST_MODELS = 12
const MOST_WEIGHTS = 10
const USUAL_LEVELS = [50, 80, 90, 95]

type Result = Scored & (Combined | Single)
type Column<Own> = [heading: string, cell: (result: Own) => string]

/** In order of rank, with only the best of many models. */
export function shortlist<Own extends Scored>(
  results: readonly Own[],
  rankOf: (result: Own) => number,
): { listed: Own[]; hidden: number } {
  const most = results.reduce((rows, result) => Math.max(rows, result.rows), 0)
  const ranked = results.filter(({ rows }) => rows > 0).sort((a, b) => rankOf(a) - rankOf(b) || 0)
  const singles = ranked.filter(({ kind }) => kind === 'model')
  // Among many, the top would go to those who were lucky in a few rows.
  const shown =
    singles.length <= MOST_MODELS
      ? singles
      : singles.filter(({ rows }) => 2 * rows >= most).slice(0, MOST_MODELS)
  return {
    listed: ranked.filter((result) => result.kind !== 'model' || shown.includes(result)),
    hidden: singles.length - shown.length,
  }
}

export function labelOf({ method, kind }: Scored): string {
  return kind === 'combination' ? method : `${method} (${kind})`
}

/** The headings are the first row. */
function scoreRows<Own extends Scored>(listed: readonly Own[], columns: Column<Own>[]): string[][] {
  const levels = listed[0].coverage.map(({ level }) => level)
  const covers = levels.flatMap((level, k): Column<Own>[] =>
    levels.length <= USUAL_LEVELS.length || USUAL_LEVELS.includes(level)
      ? [[`in ${level}%`, ({ coverage }) => fixed(100 * coverage[k].coverage, 1)]]
      : [],
  )
  const all: Column<Own>[] = [
    ['method', labelOf],
    ...columns,
    ...covers,
    ['rows', ({ rows }) => String(rows)],
  ]
  return [all.map(([heading]) => heading), ...listed.map((result) => all.map(([, cell]) => cell(result)))]
}

export function quantileRows(listed: readonly QuantileScores[], all: readonly QuantileScores[]): string[][] {
  const format = formatFor(all.map(({ wis }) => wis))
  return scoreRows(listed, [
    ['WIS', ({ wis }) => format(wis)],
    ['rel. WIS', ({ relativeWis }) => fixed(relativeWis, 3)],
  ])
}

export function distributionRows(
  listed: readonly DistributionScores[],
  all: readonly DistributionScores[],
): string[][] {
  const format = formatFor(all.map(({ crps }) => crps))
  return scoreRows(listed, [
    ['CRPS', ({ crps }) => format(crps)],
    ['rel. CRPS', ({ relativeCrps }) => fixed(relativeCrps, 3)],
    ['log score', ({ logScore }) => fixed(logScore, 3)],
    ['ruled out', ({ ruledOutRows }) => String(ruledOutRows)],
  ])
}

function ranking<Own extends Scored>(
  results: readonly Own[],
  rankOf: (result: Own) => number,
  rowsOf: (listed: Own[], all: readonly Own[]) => string[][],
): string[] {
  const { listed, hidden } = shortlist(results, rankOf)
  if (listed.length === 0) return []
  const table = alignColumns(rowsOf(listed, results))
  return hidden === 0 ? table : [...table, `  (${plural(hidden, 'more model')} in --json)`]
}

function weights(first: Result): string[] {
  if (first.kind !== 'combination' || first.weights === null) return []
  const used = Object.entries(first.weights)
    .filter(([, weight]) => Math.abs(weight) > 0)
    .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a))
  if (used.length === 0) return []
  const rows = used.slice(0, MOST_WEIGHTS).map(([name, weight]) => [name, fixed(weight, 3)])
  const rest = used.slice(MOST_WEIGHTS)
  if (rest.length > 0)
    rows.push([
      `(${rest.length} more)`,
      fixed(
        rest.reduce((total, [, weight]) => total + weight, 0),
        3,
      ),
    ])
  return [`Latest weights of ${printable(first.method)}:`, ...alignColumns(rows)]
}

function describe(results: readonly Result[], rows: number, table: string[]): string {
  const models = results.filter(({ kind }) => kind === 'model').length
  const title = `${plural(models, 'model')} combined on ${plural(rows, 'row')}; --out writes the quantiles`
  return [[title], table, weights(results[0])]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n')
}

export function describeQuantiles({ results, actual }: QuantileResult): string {
  return describe(
    results,
    actual.length,
    ranking<QuantileScores>(results, (own) => own.relativeWis, quantileRows),
  )
}

export function describeDistributions({ results, actual }: DistributionResult): string {
  return describe(
    results,
    actual.length,
    ranking<DistributionScores>(results, (own) => own.relativeCrps, distributionRows),
  )
}
