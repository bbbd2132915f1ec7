import type { CombiningEngine } from '../../../engine/engine.js'
import type { BacktestRecord } from '../../../forecast/record.js'
import { formatFor } from '../../columns.js'
import { entrantsOf } from '../../forecast-text.js'
import { Overview, type Contest } from '../overview.js'
import { aside } from '../page/blocks.js'
import { toDocument, type Page } from '../page/document.js'
import { count } from '../page/wording.js'
import { forecastFacts, forecastSections, type ReportedForecast } from './series.js'

function contestOf(all: readonly ReportedForecast[]): Contest {
  const entrants = all.map(
    (series) => new Map(entrantsOf(series).map(({ name, relativeMse }) => [name, relativeMse])),
  )
  const methods = [...new Set(entrants.flatMap((byName) => [...byName.keys()]))]
  return {
    methods,
    preferred: 0,
    rivals: methods.length,
    loss: { long: 'mean squared error', short: 'MSE' },
    standings: all.map(({ id, pValue, periods, forecast }, s) => ({
      id,
      ratios: methods.map((name) => entrants[s].get(name) ?? NaN),
      pValues: [pValue],
      next: () => ({ period: periods[0], text: formatFor(forecast)(forecast[0]) }),
    })),
  }
}

/** `recordsOf` is given the positions of the few series that are drawn. */
export async function forecastPage(
  engine: CombiningEngine,
  all: readonly ReportedForecast[],
  recordsOf: (wanted: number[]) => Promise<BacktestRecord[]>,
  page: Pick<Page, 'title' | 'warnings' | 'notes'>,
): Promise<string> {
  if (all.length === 1) {
    const [record] = await recordsOf([0])
    const facts = [all[0].id ?? '', ...forecastFacts(all[0], record)]
    return toDocument({ ...page, facts, body: forecastSections(engine, all[0], record) })
  }
  const overview = new Overview(contestOf(all))
  const shown = [...overview.inDetail().keys()]
  const records = await recordsOf(shown)
  const body = overview.sections((s) => {
    const record = records[shown.indexOf(s)]
    return [aside(forecastFacts(all[s], record).join(' · ')), forecastSections(engine, all[s], record)]
  })
  return toDocument({
    ...page,
    facts: [count(all.length, 'series'), `${count(all[0].forecast.length, 'step')} ahead`],
    body,
  })
}
