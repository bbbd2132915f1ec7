import { testByRounds, type OverlapTest } from '../../../evaluate/overlap-test.js'
import { toPanel } from '../../../panel/from-input.js'
import { isQuantilePlan, type Engines } from '../../../probabilistic/backtest/quantile-rules.js'
import { weightsInRounds } from '../../../probabilistic/backtest/round-weights.js'
import type { Round } from '../../../probabilistic/backtest/schedule.js'
import type { Plan } from '../../../probabilistic/catalogue.js'
import { formatFor } from '../../columns.js'
import { labelOf } from '../../probabilistic-text.js'
import { rankingChart } from '../charts/ranking.js'
import { stretches } from '../charts/thin.js'
import { correlationsSection } from '../combine/correlations.js'
import { cumulativeSection, runningTotal } from '../cumulative.js'
import { intervalOf, isClearlyWorse, luckClause, luckFigure } from '../luck.js'
import { answer, folded, hint, section, table } from '../page/blocks.js'
import { toDocument, type Page } from '../page/document.js'
import { markup, named, sentences, type Content, type Markup } from '../page/markup.js'
import { comparedWith, count, isLevel, ratioText } from '../page/wording.js'
import { presenceSection } from '../presence.js'
import { WeightHistory, weightsChart, weightsTable } from '../weights.js'
import { calibrationSection, fanLevels, fansSection, intervalAt, openRows } from './fans.js'
import { roundOfEachRow, type Layout } from './layout.js'
import type { Entry, Subject } from './subject.js'

/** The weights of each round cost a run up to it. */
const MOST_WEIGHED_ROUNDS = 100
const MOST_REFITTED_ROUNDS = 12

/** How many rounds an outcome can take to become known, and so how far apart errors may be correlated. */
export function overlapOf(rounds: readonly Round[], actual: ArrayLike<number>): number {
  const waits = roundOfEachRow(rounds).map((r) => rounds.length - r)
  rounds.forEach(({ learn }, r) => learn.forEach((t) => (waits[t] -= rounds.length - r)))
  return waits.reduce((most, wait, t) => (Number.isNaN(actual[t]) ? most : Math.max(most, wait)), 1)
}

function byRound({ panel }: Subject, { differences }: Entry): number[] {
  return panel.rounds.map(({ forecast }) => {
    const scored = forecast.map((t) => differences[t]).filter((difference) => !Number.isNaN(difference))
    return scored.length === 0 ? NaN : scored.reduce((total, difference) => total + difference)
  })
}

/** Rows of one round share their luck, so the rounds are what is counted. */
function testOf(subject: Subject, entry: Entry): OverlapTest {
  return testByRounds(byRound(subject, entry), overlapOf(subject.panel.rounds, subject.panel.actual))
}

function outlook(
  subject: Subject,
  { tracks }: Layout,
): { clause: Content; figure: [string, string] | false } {
  const open = tracks.flatMap((track) => openRows(subject, track))
  const t = open.at(-1)
  if (t === undefined) return { clause: '.', figure: false }
  const centre = subject.quantile(t, 0.5)
  if (tracks.length > 1 || Number.isNaN(centre))
    return {
      clause: `: it has ${count(open.length, 'forecast')} waiting for an outcome, listed below.`,
      figure: false,
    }
  const period = tracks[0].periods[tracks[0].rows.lastIndexOf(t)]
  const format = formatFor([centre])
  const level = fanLevels(subject).findLast((own) => own <= 80) ?? fanLevels(subject).at(0)
  const range =
    level !== undefined && ` (${level}% interval: ${intervalAt(subject, t, level).map(format).join(' to ')})`
  const what = subject.isEvent ? 'probability' : 'median'
  return {
    clause: markup`: its ${what} for ${period} is <strong>${format(centre)}</strong>${range}.`,
    figure: [format(centre), `${what} for ${period}`],
  }
}

function verdict(subject: Subject, layout: Layout): Markup {
  const { chosen, score, benchmark } = subject
  const test = testOf(subject, chosen)
  const evidence = { ratio: chosen.ratio, pValue: test.pValue, pickedFrom: 1 }
  const { clause, figure } = outlook(subject, layout)
  const lead = sentences(
    isClearlyWorse(evidence)
      ? markup`${named(chosen.method)}, whose forecasts are below, has a worse record than the <strong>plain average</strong>.`
      : markup`Use ${named(chosen.method)}${clause}`,
    chosen.rows === 0
      ? 'No forecast has an outcome, so nothing shows whether it beats the plain average.'
      : markup`Over ${count(chosen.rows, 'forecast')} in ${count(test.rounds, 'round')}, its ${score.short} was ${comparedWith(chosen.ratio)} the plain average's${luckClause(evidence)}`,
  )
  return answer(
    lead,
    [
      figure,
      chosen.rows > 0 && [ratioText(chosen.ratio), `${score.short} relative to the average`],
      luckFigure(evidence),
    ],
    hint(
      sentences(
        `The score is the ${score.long}: lower is better. The benchmark is ${benchmark}.`,
        'The method is the first asked for, not a winner picked afterwards.',
        clause === '.' && 'No forecast is waiting for its outcome.',
      ),
    ),
  )
}

function rankingSection(subject: Subject): Markup {
  const {
    listed,
    hidden,
    chosen,
    score,
    scoreRows: [headings, ...rows],
  } = subject
  const ranks = listed.map((own) => {
    const test = testOf(subject, own)
    return {
      label: labelOf(own),
      value: own.ratio,
      ...intervalOf(own.ratio, test, test.samples),
      isChosen: own === chosen,
    }
  })
  return section(
    'Ranking',
    hint(
      sentences(
        'Left of the line beats the plain average, on the rows that each answered.',
        ranks.some(({ low }) => !Number.isNaN(low))
          ? 'Each bar is a 90% interval for that entry alone, by rounds: where it crosses the line, the difference could be luck.'
          : 'There are no intervals: the rounds are too few to test.',
        'Which model comes first is known only in hindsight.',
        hidden > 0 && `Only the best of the regular models are shown, which leaves out ${count(hidden)}.`,
      ),
    ),
    rankingChart(`${score.short} relative to the plain average`, ranks),
    folded('All scores, and the percentage of outcomes in each interval', table(headings, rows)),
  )
}

function weightsSection(
  engines: Engines,
  { panel, chosen }: Subject,
  { origins }: Layout,
  present: number[][],
): Markup {
  const heading = 'Weights over time'
  const most = chosen.spec.method === 'regression' ? MOST_REFITTED_ROUNDS : MOST_WEIGHED_ROUNDS
  const wanted = stretches(origins.length, most).map(([, to]) => to - 1)
  const weights = weightsInRounds(engines, panel, chosen.spec as Plan, wanted)
  if (weights === undefined)
    return section(
      heading,
      hint(markup`Left out: ${named(chosen.method)} is a median at each level, and has no weights.`),
    )
  const history = new WeightHistory(
    panel.models,
    wanted.map((r) => origins[r]),
  )
  wanted.forEach((r, i) => history.add(i, weights[i], (j) => present[r].includes(j)))
  const about = sentences(
    markup`The weights of ${named(chosen.method)} in each round, as they stood then, among the models that took part.`,
    isQuantilePlan(chosen.spec as Plan) && 'They are averaged over the levels.',
    wanted.length < origins.length &&
      `Drawn are ${wanted.length} of the ${count(origins.length, 'round')}, evenly spaced.`,
  )
  return section(
    heading,
    weightsChart(history, about),
    weightsTable('The latest weights', panel.models, weights[weights.length - 1]),
  )
}

function correlations({ panel: { models, actual }, centre, isEvent }: Subject): Content {
  const forecasts = Array.from(actual, (_, t) => Float64Array.from(models, (_, j) => centre(t, j)))
  if (!forecasts.some((row) => row.some(Number.isFinite)))
    return section('Error correlations', hint('Left out: the models give no median to take errors from.'))
  const which = isEvent
    ? undefined
    : 'The errors are those of the medians, over all rows, so a series of large values counts for more.'
  return correlationsSection(toPanel({ actual, forecasts, forecasters: models }), 0, which)
}

export function probabilisticPage(
  engines: Engines,
  subject: Subject,
  layout: Layout,
  page: Pick<Page, 'title' | 'warnings' | 'notes'>,
): string {
  const { panel, chosen, listed, score, hasForecast } = subject
  const { models, rounds, actual } = panel
  const present = rounds.map(({ forecast }) =>
    [...models.keys()].filter((j) => forecast.some((t) => hasForecast(t, j))),
  )
  const lines = [...new Set([chosen, ...listed])]
    .filter(({ ratio }) => !isLevel(ratio))
    .map((own) => {
      const differences = byRound(subject, own)
      return { label: labelOf(own), values: runningTotal(rounds.length, (r) => differences[r]) }
    })
  const isScored = chosen.rows > 0
  return toDocument({
    ...page,
    facts: [
      count(models.length, 'model'),
      count(actual.length, 'row'),
      rounds.length > 1 &&
        `${count(rounds.length, 'round')}, ${layout.origins[0]} to ${layout.origins.at(-1)}`,
      'levels' in panel && count(panel.levels.length, 'level'),
    ],
    body: [
      verdict(subject, layout),
      isScored && rankingSection(subject),
      fansSection(subject, layout),
      weightsSection(engines, subject, layout, present),
      isScored && [
        rounds.length > 1 && cumulativeSection(score.short, layout.origins, lines, 'round'),
        correlations(subject),
      ],
      presenceSection(models, layout.origins, (r) => present[r], 'round'),
      isScored && calibrationSection(subject),
    ],
  })
}
