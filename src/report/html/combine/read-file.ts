import { COMBINE_OPTIONS, toSettings } from '../../../backtest/settings.js'
import type { CombiningEngine } from '../../../engine/engine.js'
import { InputError } from '../../../errors.js'
import { checkReadOptions } from '../../../io/check-options.js'
import { openContent, type ReadSeriesOptions } from '../../../io/read-series.js'
import { readForecasts } from '../../../io/read.js'
import { MOST_WITH_CONFIDENCE_SET, prepareSeries, type Run } from '../../../io/series/prepare.js'
import { check, trueOrFalse } from '../../../validate.js'
import { combineSeries } from '../../combined.js'
import { RunLog } from '../../run-log.js'
import { summarise, type Summary } from '../../summary.js'
import { filePage } from './file.js'

/** Does on one thread what `blendcast combine --report` does. */
export async function readAndReport(
  engine: CombiningEngine,
  content: unknown,
  options: Record<string, unknown>,
  title: string | undefined,
): Promise<string> {
  checkReadOptions(options, ['actuals', 'pool', ...COMBINE_OPTIONS])
  const given = Object.fromEntries(COMBINE_OPTIONS.map((key) => [key, options[key]]))
  const settings = toSettings({ ...given, confidenceSet: given.confidenceSet ?? true })
  const isPooled = check(trueOrFalse, options.pool ?? false, 'pool')
  const source = await openContent(content, 'file')
  const actuals = options.actuals === undefined ? undefined : await openContent(options.actuals, 'actuals')
  const file = await readForecasts(source, options as ReadSeriesOptions, actuals)
  const isConfidenceSetAsked = given.confidenceSet !== undefined
  if (!isConfidenceSetAsked && file.count(MOST_WITH_CONFIDENCE_SET) > MOST_WITH_CONFIDENCE_SET)
    settings.confidenceSet = undefined
  const run: Run = {
    settings,
    isDelayGiven: given.delay !== undefined,
    isConfidenceSetAsked,
    isPooled,
    isGrowing: false,
  }
  const log = new RunLog(file, run)
  const summaries: Summary[] = []
  for (const ready of prepareSeries(engine, file, run)) {
    try {
      const outcome = 'error' in ready ? ready : summarise(combineSeries(engine, run, ready))
      log.add(outcome)
      if (!('error' in outcome)) summaries.push(outcome)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      log.add({ id: ready.id, key: ready.key, error })
    }
  }
  log.checkAnyCombined()
  return filePage(engine, { file, run, log, summaries }, title ?? source.name)
}
