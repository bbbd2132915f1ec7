import type { Engine } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { dieboldMariano } from '../evaluate/diebold-mariano.js'
import { readForecasts } from '../io/read.js'
import type { SeriesData } from '../io/series/assemble.js'
import type { Source } from '../io/source.js'
import { TABLE_1, TABLE_1_P_VALUES } from './pike-published.js'
import { SIMPLE_SPECS, combined, curvesOf, learnedSpecs, relativeRmse, type Specs } from './pike-scores.js'
import type { Cell, Series, TableWithCurves } from './study.js'

// Pike and Vazquez-Grande, section 3.1.

/** With how many quarters after its survey each target lies. */
export const SURVEY_LEADS = { HICP: 3, RGDP: 2 }

const COLUMNS = { time: 'survey', horizon: 'horizon', forecaster: 'forecaster', forecast: 'forecast' }
const FIRST_SURVEY = '2000Q1'
const FIRST_SCORED = '2005Q1'
/** The paper's outcomes are those of January 2020. */
const LAST_TARGET = '2019Q4'
const SURVEYS = 80
const HONEST_DELAY = 4
const DESIGNS = [
  { delay: 'honest', rows: HONEST_DELAY, label: `delay ${HONEST_DELAY}` },
  { delay: 'paper', rows: 1, label: 'delay 1 (looks ahead)' },
]

export interface Survey extends Pick<SeriesData, 'forecasts' | 'actual'> {
  scoreFrom: number
}

/** The surveys from 2000 on whose outcomes the paper had. */
export async function readEcbSurvey(source: Source, lead: number): Promise<Survey> {
  const [series, ...others] = (await readForecasts(source, COLUMNS)).series()
  if ('error' in series) throw series.error
  const { periods, forecasts, actual } = series.data
  const [first, scored, last] = [FIRST_SURVEY, FIRST_SCORED, LAST_TARGET].map((survey) =>
    periods.indexOf(survey),
  )
  if (others.length > 0 || Math.min(first, scored, last) < 0 || last - first + 1 !== SURVEYS) {
    const fix = `Give the one-year-ahead answers of ${FIRST_SURVEY} to ${LAST_TARGET}, under one horizon`
    throw new InputError(source.name, 'is not the survey that the paper used', fix)
  }
  const end = last + 1 - lead
  return {
    forecasts: forecasts.slice(first, end),
    actual: actual.slice(first, end),
    scoreFrom: scored - first,
  }
}

/** Those with five answers so far, and their own mean answer wherever they are absent. */
function balanced(specs: Specs, rows: number): Specs {
  return Object.fromEntries(
    Object.entries(specs).map(([name, of]) => [
      name,
      { method: 'screened', answers: 5, of: { method: 'imputed', fill: 'own-mean', maxGap: rows, of } },
    ]),
  )
}

/** Table 1 and its tests, with the honest delay and without. */
export function pikeSurveyTables(engine: Engine, surveys: Survey[], seed: number): TableWithCurves[] {
  const specs = { mean: 'mean', ...SIMPLE_SPECS, ...learnedSpecs(seed) }
  return DESIGNS.flatMap(({ delay, rows, label }) => {
    const [ratios, pValues]: Cell[][] = [[], []]
    const series: Series[] = []
    surveys.forEach(({ scoreFrom, actual, forecasts }, column) => {
      const methods = { ...balanced(specs, actual.length), 'mean, unfilled': 'mean' }
      const { mean, ...others } = combined(engine, { actual, forecasts }, methods, { delay: rows })
      const errorsOf = (forecast: number[]): number[] =>
        forecast.map((value, t) => actual[t] - value).slice(scoreFrom)
      const [variable, lead] = Object.entries(SURVEY_LEADS)[column]
      if (delay === 'honest') {
        const keys = { figure: 1, variable, firstYear: parseInt(FIRST_SCORED) + lead / 4, perYear: 4 }
        series.push(...curvesOf(keys, Array.from(actual), { mean, ...others }, scoreFrom))
      }
      for (const [method, forecast] of Object.entries(others)) {
        const keys = { table: 1, delay, variable, method }
        const [errors, benchmark] = [errorsOf(forecast), errorsOf(mean)]
        const { pValue } = dieboldMariano(errors, benchmark, { horizon: HONEST_DELAY, alternative: 'less' })
        ratios.push({
          ...keys,
          measure: 'relative-rmse',
          ...relativeRmse(errors, benchmark, HONEST_DELAY),
          published: TABLE_1[method]?.[column],
        })
        pValues.push({
          ...keys,
          measure: 'p-value',
          value: pValue,
          standardError: 0,
          published: TABLE_1_P_VALUES[method]?.[column],
        })
      }
    })
    const layout = { rows: ['method'], column: 'variable' }
    return [
      {
        ...layout,
        title: `Table 1, ${label}: RMSE relative to the mean's of the filled panel`,
        cells: ratios,
        series,
      },
      {
        ...layout,
        title: `Table 1, ${label}: Diebold-Mariano p-values, small if the method beats that mean`,
        cells: pValues,
      },
    ]
  })
}
