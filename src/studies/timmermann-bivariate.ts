import { combinePanel } from '../backtest/combine.js'
import { toSettings } from '../backtest/settings.js'
import type { Engine } from '../engine/engine.js'
import type { ModelKernels } from '../engine/reference/models/index.js'
import { InputError } from '../errors.js'
import { LEAST_ROWS, bivariatePanel, type Variables } from '../forecast/bivariate/panel.js'
import { toPanel } from '../panel/from-input.js'
import { plural } from '../validate.js'
import type { StudyTable } from './study.js'
import { meanRatio, mseRatio, withStandardError, type Ratio } from './surveys-ratio.js'

const HORIZONS = [1, 2, 4, 8]
const COLUMNS = {
  'TMB25%': 'top:fraction=0.25',
  'TMB50%': 'top:fraction=0.5',
  'TMB75%': 'top:fraction=0.75',
  Mean: 'mean',
  Median: 'median',
  TK: 'rank',
  DMSFE: 'inverse-mse',
  PB: 'top:count=1',
}
/** Scoring starts when this many forecasts have met their outcomes, so that there is a previous best. */
const RECORD_ROWS = 8
const LEAST_SCORED_ROWS = 8

/** Each column's MSE over the previous best model's; undefined if the variable cannot be scored. */
function ratiosOf(
  engine: Engine,
  kernels: ModelKernels,
  variables: Variables,
  actual: Float64Array,
  horizon: number,
): Ratio[] | undefined {
  const panel = bivariatePanel(kernels, variables, actual, horizon)
  const models = Object.values(panel.forecasts)
  const judged = [...actual.keys()].filter((t) =>
    models.some((forecast) => !Number.isNaN(actual[t] - forecast[t])),
  )
  const scoreFrom = judged[RECORD_ROWS - 1] + horizon
  if (judged.filter((t) => t >= scoreFrom).length < LEAST_SCORED_ROWS) return undefined
  const settings = toSettings({ methods: Object.values(COLUMNS), delay: horizon })
  const errors = combinePanel(engine, toPanel(panel), settings).results.map(({ forecast }) =>
    forecast.map((value, t) => (t < scoreFrom ? NaN : actual[t] - value)),
  )
  const previousBest = errors[errors.length - 1]
  // A constant or a straight line is forecast exactly, and leaves a ratio of rounding errors.
  const isExact = previousBest.every(
    (error, t) => !(Math.abs(error) > 1e-9 * Math.abs(actual[t] - actual[judged[0]])),
  )
  return isExact ? undefined : errors.map((own) => mseRatio(own, previousBest))
}

/** Timmermann (2006), section 7.6 and Table 2, on any table of variables. `place` is what messages call it. */
export function timmermannBivariate(
  engine: Engine,
  kernels: ModelKernels,
  variables: Variables,
  place: string,
): StudyTable {
  if (variables.size < 3) {
    const fix = 'Give at least 3, one in each column, so that each has two forecasts to combine'
    throw new InputError(place, `has ${plural(variables.size, 'variable')}`, fix)
  }
  const cells = HORIZONS.flatMap((horizon) => {
    const scored = [...variables.values()]
      .map((actual) => ratiosOf(engine, kernels, variables, actual, horizon))
      .filter((ratios) => ratios !== undefined)
    if (scored.length === 0) return []
    return Object.keys(COLUMNS).map((method, k) => ({
      table: 2,
      horizon,
      variables: scored.length,
      method,
      ...withStandardError(meanRatio(scored.map((ratios) => ratios[k])), Math.max(4, horizon)),
    }))
  })
  if (cells.length === 0) {
    const fix = `Give at least ${4 + LEAST_ROWS + RECORD_ROWS + LEAST_SCORED_ROWS} periods without gaps, of variables that cannot be forecast exactly`
    throw new InputError(place, 'has no variable whose forecasts can be scored', fix)
  }
  const title =
    "Table 2: bivariate autoregressions, MSE relative to the previous best model's, averaged over variables"
  return { title, rows: ['horizon', 'variables'], column: 'method', cells }
}
