import type { Command } from 'commander'
import { listProbabilisticMethods } from '../probabilistic/catalogue.js'
import { REPORT_FLAG, conditions, engineOption, repeated, wholeNumberFlag } from './flags.js'
import { withFormatFlags } from './format-flags.js'
import type { QuantilesFlags } from './quantiles.js'
import type { ProbabilisticFlags } from './quantiles-run.js'

function methodsHelp(): string {
  const lines = listProbabilisticMethods().flatMap(({ name, description, options }) => [
    `  ${name.padEnd(13)}${description}`,
    ...options.map((option) => {
      const setting = option.default === undefined ? option.name : `${option.name}=${String(option.default)}`
      return `    ${setting.padEnd(19)}${option.description}`
    }),
  ])
  return `\nMethods:\n${lines.join('\n')}`
}

function withSharedFlags(command: Command, lag: number): Command {
  command
    .option('--actuals <FILE>', 'the outcomes')
    .option('--method <SPEC>', 'name, name:key=value,key=value or JSON; repeatable', repeated)
    .option('--exclude <MODEL>', 'score a model but do not combine it; repeatable', repeated)
    .option('--where <COL=VALUE>', 'keep only such rows; repeatable', conditions)
    .option(
      '--lag <N>',
      'outcomes are published N rounds later than their dates suggest',
      wholeNumberFlag('--lag', 0),
      lag,
    )
    .option('--origin <COL>', 'when a forecast was made')
    .option('--target <COL>', 'the period forecast')
    .option('--actual <COL>', 'the outcome')
    .addOption(engineOption())
    .option('--json', 'print everything as JSON')
    .option('--out <FILE.csv>', "write each method's quantiles as a hubverse table; - for stdout")
    .option(...REPORT_FLAG)
  return withFormatFlags(command).addHelpText('after', methodsHelp)
}

export function addQuantilesCommands(program: Command): void {
  const quantiles = program
    .command('quantiles')
    .description('combine and score quantile forecasts, with weights learned in real time')
    .argument(
      '<FILE>',
      "a hubverse table or model-output folder, or a table with Nixtla's -lo- and -hi- columns; - for stdin",
    )
    .option('--sort-crossing', 'sort quantiles however far they cross')
  withSharedFlags(quantiles, 0).action(async (path: string, flags: QuantilesFlags) =>
    (await import('./quantiles.js')).runQuantiles(path, flags),
  )

  const histograms = program
    .command('histograms')
    .description("pool and score a survey's histograms, with weights learned in real time")
    .argument('<FILE>', 'a row for each bin: survey, target, forecaster, lower, upper, percent; - for stdin')
  // A quarter's growth is published after the next quarter's survey has closed.
  withSharedFlags(histograms, 1).action(async (path: string, flags: ProbabilisticFlags) =>
    (await import('./histograms.js')).runHistograms(path, flags),
  )
}
