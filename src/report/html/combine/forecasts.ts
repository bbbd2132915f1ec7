import type { MethodResult } from '../../../backtest/types.js'
import { errorIntervals, type ErrorInterval } from '../../../evaluate/error-intervals.js'
import { formatFor } from '../../columns.js'
import { coverageChart } from '../calibration.js'
import { OUTCOME_PEN, pen } from '../charts/legend.js'
import { lineChart } from '../charts/lines.js'
import { agreementChart } from '../charts/scatter.js'
import { stretches, type Point } from '../charts/thin.js'
import { folded, hint, panels, section, table } from '../page/blocks.js'
import { markup, named, sentences, type Content, type Markup } from '../page/markup.js'
import { count, share } from '../page/wording.js'
import { firstScoredRow, plainAverage, rowsAhead, type Subject } from './subject.js'

const FAN_LEVELS = [50, 80, 95]
const CHECKED_LEVELS = [20, 35, 50, 65, 80, 90, 95]
const MOST_BANDS = 4
/** With more rows than this, single ones cannot be made out, and only the latest are shown at first. */
const MOST_ROWS = 240
const LATEST_ROWS = 168
const MOST_AHEAD = 24
const MOST_DOTS = 600
const FEWEST_CHECKED = 20

export function intervalsOf(subject: Subject, { forecast }: MethodResult): ErrorInterval[] {
  const { panel, settings } = subject
  const levels = [...new Set([...CHECKED_LEVELS, ...settings.levels])].sort((a, b) => a - b)
  return errorIntervals(panel.actual, forecast, {
    levels,
    delay: settings.delay,
    scoreFrom: firstScoredRow(subject),
  })
}

function fanOf({ settings: { levels } }: Subject, intervals: ErrorInterval[]): ErrorInterval[] {
  const wanted = levels.length > 0 ? levels : FAN_LEVELS
  return intervals.filter(({ level, lower }) => wanted.includes(level) && lower.some(Number.isFinite))
}

function aheadTable({ result, panel }: Subject, chosen: MethodResult, fan: ErrorInterval[]): Content {
  const ahead = rowsAhead(result.actual, chosen.forecast)
  if (ahead.length === 0) return false
  const shown = ahead.slice(-MOST_AHEAD)
  const format = formatFor(shown.map((t) => chosen.forecast[t]))
  const average = plainAverage(panel)
  const rows = shown.map((t) => [
    result.periods[t],
    format(chosen.forecast[t]),
    ...fan.map(({ lower, upper }) =>
      Number.isNaN(lower[t]) ? '-' : `${format(lower[t])} to ${format(upper[t])}`,
    ),
    format(average[t]),
  ])
  return [
    table(
      ['no outcome yet', chosen.method, ...fan.map(({ level }) => `${level}% interval`), 'plain average'],
      rows,
    ),
    shown.length < ahead.length &&
      hint(`These are the last ${shown.length} of ${count(ahead.length, 'open row')}.`),
  ]
}

export function forecastsSection(subject: Subject, chosen: MethodResult, intervals: ErrorInterval[]): Markup {
  const { periods, actual } = subject.result
  const fan = fanOf(subject, intervals)
  const chart = (from: number, bands: ErrorInterval[]): Markup =>
    lineChart({
      measure: 'forecast and outcome',
      periods: periods.slice(from),
      lines: [
        { label: 'outcome', values: actual.slice(from), pen: OUTCOME_PEN },
        { label: chosen.method, values: chosen.forecast.slice(from), pen: pen(0) },
      ],
      bands: bands
        .toReversed()
        .slice(0, MOST_BANDS)
        .map(({ level, lower, upper }) => ({
          label: `${level}% interval`,
          lower: lower.slice(from),
          upper: upper.slice(from),
        })),
    })
  const isLong = periods.length > MOST_ROWS
  return section(
    'Forecasts against outcomes',
    hint(
      sentences(
        isLong && `The last ${LATEST_ROWS} of ${count(periods.length, 'row')}.`,
        fan.length > 0
          ? markup`The fan around each forecast comes from the errors that ${named(chosen.method)} was known to have made by then.`
          : 'There is no fan, since too few errors are known to draw one from.',
      ),
    ),
    chart(isLong ? periods.length - LATEST_ROWS : 0, fan),
    aheadTable(subject, chosen, fan),
    isLong &&
      folded('The whole history', [
        hint('Where rows share a pixel, their least and greatest are drawn.'),
        chart(0, []),
      ]),
  )
}

export function calibrationSection(
  subject: Subject,
  chosen: MethodResult,
  intervals: ErrorInterval[],
): Markup {
  const { actual } = subject.result
  const from = firstScoredRow(subject)
  const rowsWith = (values: number[]): number[] =>
    [...actual.keys()].filter((t) => t >= from && !Number.isNaN(actual[t] + values[t]))
  const checked = intervals.filter(({ lower }) => rowsWith(lower).length >= FEWEST_CHECKED)
  if (checked.length === 0)
    return section(
      'Calibration',
      hint(`Left out: fewer than ${FEWEST_CHECKED} outcomes had an interval to fall in.`),
    )
  const scored = rowsWith(chosen.forecast)
  const dots = stretches(scored.length, MOST_DOTS).map(([k]): Point => [
    chosen.forecast[scored[k]],
    actual[scored[k]],
  ])
  const shown = checked.findLast(({ level }) => level <= 80) ?? checked[0]
  return section(
    'Calibration',
    hint(
      sentences(
        markup`The ${shown.level}% intervals of ${named(chosen.method)} held ${share(shown.coverage)} of ${count(rowsWith(shown.lower).length, 'outcome')}.`,
        'On the diagonal, intervals keep their promise and forecasts are unbiased. Intervals below it are too narrow.',
        dots.length < scored.length &&
          `The dots are ${dots.length} evenly spaced rows of ${count(scored.length)}.`,
      ),
    ),
    panels([
      ['Intervals', coverageChart(checked)],
      ['Forecasts', agreementChart({ across: 'forecast', up: 'outcome', points: dots })],
    ]),
  )
}
