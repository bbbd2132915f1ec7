import { combinePanel } from '../backtest/combine.js'
import { toSettings } from '../backtest/settings.js'
import type { Engine } from '../engine/engine.js'
import type { MethodSpec } from '../methods/catalogue.js'
import { toPanel } from '../panel/from-input.js'
import type { Cell, StudyTable } from './study.js'
import { regularsOf, type SurveyPanel } from './surveys-panels.js'
import { mseRatio, type Ratio } from './surveys-ratio.js'

/** How much hindsight a run is allowed. These are also keys of its cells. */
interface Design {
  screen: 'whole-sample' | 'real-time'
  delay: 'paper' | 'honest'
}

/** From the papers' own to the one that could have been run at the time. */
export const DESIGNS: readonly Design[] = [
  { screen: 'whole-sample', delay: 'paper' },
  { screen: 'whole-sample', delay: 'honest' },
  { screen: 'real-time', delay: 'paper' },
  { screen: 'real-time', delay: 'honest' },
]

const LABELS = {
  'whole-sample': 'whole-sample screen (looks ahead)',
  'real-time': 'real-time screen',
  paper: 'delay 1 (looks ahead beyond horizon 0)',
  honest: 'delay horizon + 1',
}

/** Zhao's 45 answers in 89 surveys and 36 in 60, as shares of his window of 20. */
export const REAL_TIME_SHARES = { early: 0.5, late: 0.6 }
const REAL_TIME_WINDOW = 20

interface SurveyRun extends Design {
  panel: SurveyPanel
  horizon: number
  /** Who passes the whole-sample screen. */
  regulars: { answers: number } | { most: number }
  /** Who passes the real-time one. */
  share: number
  fill: 'regression' | 'row-mean'
  methods: readonly (MethodSpec | string)[]
  burnIn: number
}

/** Each method's MSE over that of the mean of the same screened and filled rows. */
export function relativeMses(engine: Engine, run: SurveyRun): Ratio[] {
  const { panel, fill, share, burnIn } = run
  const isRealTime = run.screen === 'real-time'
  // The papers balance their panels, so there nobody is gone too long to be filled in.
  const prepared = (of: MethodSpec | string): MethodSpec =>
    isRealTime
      ? { method: 'screened', share, window: REAL_TIME_WINDOW, of: { method: 'imputed', fill, of } }
      : { method: 'imputed', fill, maxGap: panel.periods.length, of }
  const { actual, forecasts } = regularsOf(panel, isRealTime ? {} : run.regulars)
  const settings = toSettings({
    methods: ['mean', ...run.methods].map(prepared),
    delay: run.delay === 'paper' ? 1 : run.horizon + 1,
  })
  const { results } = combinePanel(engine, toPanel({ actual, forecasts }), settings)
  const [benchmark, ...others] = results.map(({ forecast }) =>
    forecast.map((value, t) => actual[t] - value).slice(burnIn),
  )
  return others.map((errors) => mseRatio(errors, benchmark))
}

/** One table for each design, with a column for each method. */
export function tablesByDesign(name: string, rows: string[], cells: Cell[]): StudyTable[] {
  return DESIGNS.map(({ screen, delay }) => ({
    title: `${name}, ${LABELS[screen]}, ${LABELS[delay]}: MSE relative to the mean's`,
    rows,
    column: 'method',
    cells: cells.filter((cell) => cell.screen === screen && cell.delay === delay),
  }))
}
