import { readQuantiles } from '../io/probabilistic/quantiles.js'
import { openSource } from '../node/file-source.js'
import { findSubmissions } from '../node/hub-folder.js'
import { QUANTILE_METHODS, combineQuantilePanel } from '../probabilistic/backtest/combine-quantiles.js'
import { chooseMethods } from '../probabilistic/catalogue.js'
import { hubCsv } from '../report/hub-csv.js'
import { describeQuantiles } from '../report/probabilistic-text.js'
import { deliver, titleFor } from './deliver.js'
import { announce, loadEngines, openActuals, type ProbabilisticFlags } from './quantiles-run.js'

export interface QuantilesFlags extends ProbabilisticFlags {
  sortCrossing?: boolean
}

export async function runQuantiles(path: string, flags: QuantilesFlags): Promise<void> {
  const methods = chooseMethods(flags.method ?? QUANTILE_METHODS)
  const found = findSubmissions(path)
  await deliver(flags, [...found.map((file) => file.path), flags.actuals ?? path], async () => {
    const actuals = await openActuals(path, flags)
    const submissions = await Promise.all(
      found.map(async (file) => ({ model: file.model, source: await openSource(file.path) })),
    )
    const name = found.length === 1 ? submissions[0].source.name : path
    const file = await readQuantiles(name, submissions, actuals, flags)
    const engines = await loadEngines(flags.engine)
    const result = combineQuantilePanel(engines, file.panel, {
      methods,
      exclude: flags.exclude,
      sortCrossing: flags.sortCrossing ?? false,
      places: { whole: name, of: file.placeOf, sortOption: '--sort-crossing' },
    })
    return {
      json: { ...result, ...announce(file, result.warnings) },
      text: () => describeQuantiles(result),
      html: async () =>
        (await import('../report/html/probabilistic/reports.js')).quantilePage(
          engines,
          file,
          result,
          titleFor(path),
        ),
      csv: () =>
        hubCsv(
          file.tasks,
          result.levels,
          result.results.filter((own) => own.kind === 'combination'),
        ),
    }
  })
}
