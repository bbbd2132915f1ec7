import { readHistograms } from '../io/probabilistic/histograms.js'
import { openSource } from '../node/file-source.js'
import { POOL_METHODS, combineDensityPanel } from '../probabilistic/backtest/combine-distributions.js'
import { chooseMethods } from '../probabilistic/catalogue.js'
import { hubCsv } from '../report/hub-csv.js'
import { describeDistributions } from '../report/probabilistic-text.js'
import { deliver, titleFor } from './deliver.js'
import { announce, loadEngines, openActuals, type ProbabilisticFlags } from './quantiles-run.js'

/** The levels that forecast hubs ask for. */
const LEVELS = [0.01, 0.025, ...Array.from({ length: 19 }, (_, k) => (k + 1) / 20), 0.975, 0.99]

export async function runHistograms(path: string, flags: ProbabilisticFlags): Promise<void> {
  const methods = chooseMethods(flags.method ?? [...POOL_METHODS, 'online', 'mean'])
  await deliver(flags, [path, flags.actuals ?? path], async () => {
    const actuals = await openActuals(path, flags)
    const file = await readHistograms(await openSource(path), actuals, flags)
    const engines = await loadEngines(flags.engine)
    const result = combineDensityPanel(engines, file.panel, methods, flags.exclude)
    const isTextOnly = !flags.json && flags.out === undefined
    const results = result.results.map((own) => {
      if (own.kind !== 'combination') return own
      const { forecast, ...scores } = own
      const quantiles = isTextOnly
        ? []
        : forecast.map((pool) => LEVELS.map((level) => pool?.quantile(level) ?? NaN))
      return { ...scores, quantiles }
    })
    return {
      json: { levels: LEVELS, ...result, results, ...announce(file, result.warnings) },
      text: () => describeDistributions(result),
      html: async () =>
        (await import('../report/html/probabilistic/reports.js')).distributionPage(
          engines,
          file,
          result,
          titleFor(path),
        ),
      csv: () =>
        hubCsv(
          file.tasks,
          LEVELS,
          results.filter((own) => own.kind === 'combination'),
        ),
    }
  })
}
