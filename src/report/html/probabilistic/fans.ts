import { formatFor } from '../../columns.js'
import { calibrationChart, coverageChart } from '../calibration.js'
import { OUTCOME_PEN, pen } from '../charts/legend.js'
import { lineChart, lineLegend, type LineChart } from '../charts/lines.js'
import { stretches, type Point } from '../charts/thin.js'
import { folded, hint, panels, section, table } from '../page/blocks.js'
import { markup, named, sentences, type Content, type Markup } from '../page/markup.js'
import { count, share } from '../page/wording.js'
import type { Layout, Track } from './layout.js'
import type { Subject } from './subject.js'

const USUAL_LEVELS = [50, 80, 95]
const MOST_FANS = 6
const MOST_PERIODS = 200
const MOST_LISTED = 200
const MOST_UNFOLDED = 12
const FEWEST_CHECKED = 20
const EVENT_BINS = 5

/** The central intervals to show, in percent and narrowest first. */
export function fanLevels({ chosen, isEvent }: Subject): number[] {
  const levels = isEvent ? [] : chosen.coverage.map(({ level }) => level).sort((a, b) => a - b)
  const usual = levels.filter((level) => USUAL_LEVELS.includes(level))
  return usual.length > 1
    ? usual
    : stretches(levels.length, USUAL_LEVELS.length).map(([, to]) => levels[to - 1])
}

export function intervalAt({ quantile }: Subject, t: number, level: number): [lower: number, upper: number] {
  return [quantile(t, (100 - level) / 200), quantile(t, (100 + level) / 200)]
}

/** The rows of a track that come after its last outcome, and have a forecast. */
export function openRows({ panel, hasForecast }: Subject, { rows }: Track): number[] {
  const after = rows.slice(rows.findLastIndex((t) => !Number.isNaN(panel.actual[t])) + 1)
  return after.filter((t) => panel.models.some((_, j) => hasForecast(t, j)))
}

function fanOf(subject: Subject, track: Track, isSmall: boolean): LineChart {
  const { panel, chosen, quantile, isEvent } = subject
  const rows = track.rows.slice(-MOST_PERIODS)
  const centres = rows.map((t) => quantile(t, 0.5))
  return {
    measure: 'forecast and outcome',
    periods: track.periods.slice(-MOST_PERIODS),
    lines: [
      { label: 'outcome', values: rows.map((t) => panel.actual[t]), pen: OUTCOME_PEN },
      ...(centres.some(Number.isFinite)
        ? [{ label: `${chosen.method}, ${isEvent ? 'probability' : 'median'}`, values: centres, pen: pen(0) }]
        : []),
    ],
    bands: fanLevels(subject)
      .reverse()
      .map((level) => {
        const ends = rows.map((t) => intervalAt(subject, t, level))
        return {
          label: `${level}% interval`,
          lower: ends.map(([lower]) => lower),
          upper: ends.map(([, upper]) => upper),
        }
      }),
    isSmall,
  }
}

function openTable(subject: Subject, { tracks }: Layout): Content {
  const open = tracks.flatMap((track) => openRows(subject, track).map((t) => ({ track, t })))
  if (open.length === 0) return false
  const levels = fanLevels(subject)
  const rows = open.slice(0, MOST_LISTED).map(({ track, t }) => {
    const [centre, intervals] = [
      subject.quantile(t, 0.5),
      levels.map((level) => intervalAt(subject, t, level)),
    ]
    const format = formatFor([centre, ...intervals.flat()])
    return [
      [track.name, track.periods[track.rows.lastIndexOf(t)]].filter((text) => text !== '').join(', '),
      format(centre),
      ...intervals.map(([lower, upper]) => `${format(lower)} to ${format(upper)}`),
    ]
  })
  const list = table(
    [
      'no outcome yet',
      subject.isEvent ? 'probability' : 'median',
      ...levels.map((level) => `${level}% interval`),
    ],
    rows,
  )
  if (rows.length <= MOST_UNFOLDED) return list
  return folded(
    `${rows.length < open.length ? `The first ${rows.length} of` : 'All'} ${count(open.length, 'forecast')} without an outcome`,
    list,
  )
}

export function fansSection(subject: Subject, layout: Layout): Markup {
  const { tracks, hasRepeats } = layout
  const shown = stretches(tracks.length, MOST_FANS).map(([k]) => tracks[k])
  const charts = shown.map((track) => fanOf(subject, track, tracks.length > 1))
  return section(
    'Forecasts against outcomes',
    hint(
      sentences(
        markup`The forecasts of ${named(subject.chosen.method)}, each made in real time.`,
        hasRepeats &&
          'A period that was forecast several times shows its latest forecast, which is usually its narrowest.',
        shown.length < tracks.length &&
          `These are ${shown.length} of ${count(tracks.length, 'series')}, evenly spaced through the file.`,
        shown.some(({ rows }) => rows.length > MOST_PERIODS) &&
          `Only the last ${MOST_PERIODS} periods are drawn.`,
      ),
    ),
    tracks.length === 1
      ? lineChart(charts[0])
      : [lineLegend(charts[0]), panels(charts.map((chart, k) => [shown[k].name, lineChart(chart)]))],
    openTable(subject, layout),
  )
}

/** The mean probability against the share that happened, in equal groups from the least probable. */
function reliability({ panel: { actual }, quantile }: Subject): Point[] {
  const cases = Array.from(actual, (outcome, t): Point => [quantile(t, 0.5), outcome])
    .filter(([probability, outcome]) => !Number.isNaN(probability + outcome))
    .sort(([a], [b]) => a - b)
  return stretches(cases.length, EVENT_BINS).map(([from, to]) => {
    const meanOf = (k: number): number =>
      cases.slice(from, to).reduce((total, own) => total + own[k], 0) / (to - from)
    return [meanOf(0), meanOf(1)]
  })
}

export function calibrationSection(subject: Subject): Markup {
  const { chosen, calibration, isEvent } = subject
  const heading = 'Calibration'
  if (chosen.rows < FEWEST_CHECKED)
    return section(heading, hint(`Left out: fewer than ${FEWEST_CHECKED} forecasts have an outcome.`))
  if (isEvent) {
    const chart = calibrationChart('probability given, %', 'happened, %', reliability(subject))
    return section(
      heading,
      hint(
        `The forecasts in ${EVENT_BINS} equal groups. On the diagonal, events happen as often as they were said to.`,
      ),
      panels([['Probabilities', chart]]),
    )
  }
  const coverages = chosen.coverage.toSorted((a, b) => a.level - b.level)
  const shown = coverages.findLast(({ level }) => level <= 80) ?? coverages.at(0)
  const charts: [string, Content][] = [
    ['Quantiles', calibrationChart("the quantile's level, %", 'outcomes at or below, %', calibration)],
  ]
  if (shown) charts.unshift(['Intervals', coverageChart(coverages)])
  return section(
    heading,
    hint(
      sentences(
        shown &&
          markup`The ${shown.level}% intervals of ${named(chosen.method)} held ${share(shown.coverage)} of the outcomes.`,
        'On the diagonal, forecasts keep their promise. Below it, intervals are too narrow and quantiles too low.',
      ),
    ),
    panels(charts),
  )
}
