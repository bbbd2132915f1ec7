import { errorIntervals, type ErrorInterval } from '../../../evaluate/error-intervals.js'
import type { BacktestRecord } from '../../../forecast/record.js'
import type { Period } from '../../../panel/panel.js'
import { formatFor } from '../../columns.js'
import type { SeriesForecast } from '../../forecast-csv.js'
import { coverageChart } from '../calibration.js'
import { OUTCOME_PEN, pen } from '../charts/legend.js'
import { lineChart } from '../charts/lines.js'
import { folded, hint, panels, section, table } from '../page/blocks.js'
import { markup, named, sentences, type Markup } from '../page/markup.js'
import { count, share } from '../page/wording.js'

const LEVELS = [20, 35, 50, 65, 80, 90, 95]
const FAN_LEVELS = [95, 80, 50]
const FEWEST_PAST = 60
const FEWEST_CHECKED = 20
const MOST_UNFOLDED = 12

/** [step ahead][level]: the first method's intervals, each from that step's errors known at its origin. */
export function stepIntervals({ panels, methods }: BacktestRecord): ErrorInterval[][] {
  return panels.map(({ data, delay }, h) =>
    errorIntervals(data.actual, methods[0][h], { levels: LEVELS, delay, scoreFrom: 0 }),
  )
}

/** `labelOf` names a position in the series, from 1. */
export function fanSection(
  { forecast, periods, results, origins, season }: SeriesForecast,
  { series, methods }: BacktestRecord,
  intervals: ErrorInterval[][],
  labelOf: (position: number) => Period,
): Markup {
  const { method } = results[0]
  const shown = Math.min(series.length, Math.max(FEWEST_PAST, 3 * forecast.length, 3 * season, origins))
  const past = series.subarray(series.length - shown)
  const blank = (length: number): number[] => new Array<number>(length).fill(NaN)
  const fan = FAN_LEVELS.map((level) => {
    const steps = intervals.map((own) => own[LEVELS.indexOf(level)])
    return {
      level,
      lower: steps.map(({ lower }) => lower[origins]),
      upper: steps.map(({ upper }) => upper[origins]),
    }
  }).filter(({ lower }) => lower.some(Number.isFinite))
  const chart = lineChart({
    measure: 'value',
    periods: [...Array.from(past, (_, t) => labelOf(series.length - shown + t + 1)), ...periods],
    lines: [
      { label: 'outcome', values: [...past, ...blank(forecast.length)], pen: OUTCOME_PEN },
      { label: method, values: [...blank(shown), ...forecast], pen: pen(0) },
      ...(origins === 0
        ? []
        : [
            {
              label: 'one step ahead, in the backtest',
              values: [
                ...blank(shown - origins),
                ...methods[0][0].slice(0, origins),
                ...blank(forecast.length),
              ],
              pen: pen(1),
            },
          ]),
    ],
    bands: fan.map(({ level, lower, upper }) => ({
      label: `${level}% interval`,
      lower: [...blank(shown), ...lower],
      upper: [...blank(shown), ...upper],
    })),
    divider: shown,
  })
  const format = formatFor(forecast)
  const ends = fan.toReversed()
  const rows = periods.map((period, h) => [
    period,
    format(forecast[h]),
    ...ends.map(({ lower, upper }) =>
      Number.isNaN(lower[h]) ? '-' : `${format(lower[h])} to ${format(upper[h])}`,
    ),
  ])
  const list = table(['period', method, ...ends.map(({ level }) => `${level}% interval`)], rows)
  return section(
    'Forecast',
    hint(
      sentences(
        shown < series.length && `After the last ${shown} of ${count(series.length, 'value')}.`,
        fan.length > 0
          ? markup`The fan is the spread of the errors that ${named(method)} made at each step in the backtest. They are few, so it is rough, and it leans where they did.`
          : 'There is no fan, since the backtest has too few errors to draw one from.',
      ),
    ),
    chart,
    rows.length > MOST_UNFOLDED ? folded(`All ${rows.length} steps`, list) : list,
  )
}

export function stepCalibration(record: BacktestRecord, intervals: ErrorInterval[][]): Markup {
  const checked = LEVELS.map((level, k) => {
    let [outcomes, inside] = [0, 0]
    record.panels.forEach(({ data: { actual } }, h) => {
      const { lower, upper } = intervals[h][k]
      outcomes += actual.filter((outcome, t) => !Number.isNaN(outcome + lower[t])).length
      inside += actual.filter((outcome, t) => lower[t] <= outcome && outcome <= upper[t]).length
    })
    return { level, outcomes, coverage: inside / outcomes }
  }).filter(({ outcomes }) => outcomes >= FEWEST_CHECKED)
  const shown = checked.findLast(({ level }) => level <= 80)
  if (shown === undefined)
    return section(
      'Calibration',
      hint(`Left out: fewer than ${FEWEST_CHECKED} outcomes had an interval to fall in.`),
    )
  return section(
    'Calibration',
    hint(
      `Made the same way at earlier origins, the ${shown.level}% intervals held ${share(shown.coverage)} of ${count(shown.outcomes, 'outcome')}, all steps together. Intervals below the diagonal are too narrow. The steps overlap, so this is less evidence than the count suggests.`,
    ),
    panels([['Intervals', coverageChart(checked)]]),
  )
}
