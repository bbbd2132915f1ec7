import type { Command } from 'commander'
import { LEVEL_FLAG, REPORT_FLAG, THREADS_FLAG, engineOption, repeated, wholeNumberFlag } from './flags.js'
import type { ForecastFlags } from './forecast.js'
import { withHistoryFlags } from './history-flags.js'

export function addForecastCommands(program: Command): void {
  const command = program
    .command('forecast')
    .description('fit a pool of models to one or many series, backtest it, and combine its forecasts')
    .argument('<FILE>', 'CSV, TSV, xlsx, JSON or JSON Lines; - for stdin')

    .optionsGroup('Forecasting:')
    .requiredOption('--horizon <H>', 'how many periods to forecast', wholeNumberFlag('--horizon', 1))
    .option(
      '--season <M>',
      'periods in a cycle; 1 for none (default: from the dates)',
      wholeNumberFlag('--season', 1),
    )
    .option(
      '--method <SPEC>',
      'as for combine, or fforma; repeatable (default: inverse-mse and four others)',
      repeated,
    )
    .option('--model <NAME>', 'such as ets, theta or arima; repeatable (default: all)', repeated)
    .option(
      '--origins <N>',
      'backtest on N origins; 0 for none (default: H + 24, as the series allows)',
      wholeNumberFlag('--origins', 0),
    )
    .option('--fforma-model <FILE>', 'your own model for --method fforma (default: one trained on M3)')
    .option(...THREADS_FLAG)
    .addOption(engineOption())

    .optionsGroup('Output:')
    .option(...LEVEL_FLAG)
    .option('--json', 'print everything as JSON')
    .option('--out <FILE.csv>', "write each method's and model's forecasts as CSV; - for stdout")
    .option(...REPORT_FLAG)

  withHistoryFlags(command).action(async (path: string, flags: ForecastFlags) =>
    (await import('./forecast.js')).runForecast(path, flags),
  )
}
