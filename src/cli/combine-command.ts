import { Option, type Command } from 'commander'
import { check, realNumber } from '../validate.js'
import type { CombineFlags } from './combine-job.js'
import {
  LEVEL_FLAG,
  REPORT_FLAG,
  THREADS_FLAG,
  conditions,
  engineOption,
  numberOrText,
  repeated,
  wholeNumberFlag,
} from './flags.js'
import { withFormatFlags } from './format-flags.js'
import { methodsHelp } from './methods-command.js'

function confidenceLevel(typed: string): number {
  const rule = { ...realNumber({ above: 0, below: 1 }), expects: 'a number above 0 and below 1, such as 0.9' }
  return check(rule, numberOrText(typed), '--mcs')
}

export function addCombineCommand(program: Command): void {
  const command = program
    .command('combine')
    .description('rank combination methods on a table of forecasts and outcomes, and forecast the open rows')
    .argument('<FILE>', 'CSV, TSV, xlsx, JSON or JSON Lines; - for stdin')

    .optionsGroup('Combining:')
    .option(
      '--method <SPEC>',
      'name, name:key=value,key=value or JSON; repeatable (default: a varied set)',
      repeated,
    )
    .option(
      '--delay <N>',
      'row t learns from outcomes up to row t - N (default: what the file implies, else 1)',
      wholeNumberFlag('--delay', 1),
    )
    .option('--burn-in <N>', 'keep the first N rows out of the scores', wholeNumberFlag('--burn-in', 0))
    .option(
      '--train <N>',
      'learn from the first N rows, freeze, and score the rest',
      wholeNumberFlag('--train', 1),
    )
    .option('--pool', 'learn one set of weights from all series together; for short series')
    .option('--state <FILE.json>', 'remember the rows there, so that each run needs only the new ones')
    .option('--revise', 'let values and settings that differ replace those in the state')
    .option(...THREADS_FLAG)
    .addOption(engineOption())

    .optionsGroup('Judging:')
    .option(
      '--loss <SPEC>',
      'rank by absolute, percentage, huber, pinball:tau=0.9, asymmetric or linex (default: squared)',
    )
    .option(
      '--season <N>',
      'the lag of the naive forecast that scales MASE (default: 1)',
      wholeNumberFlag('--season', 1),
    )
    .option(
      '--mcs <LEVEL>',
      'the level of the Model Confidence Set (default: 0.9, for up to 200 series)',
      confidenceLevel,
    )
    .option('--no-mcs', 'leave out the Model Confidence Set')
    .option('--oracles', 'add the best choices in hindsight, which are not attainable, and regret')
    .option(
      '--switches <N>',
      'how often the switching oracle may change (default: 3); implies --oracles',
      wholeNumberFlag('--switches', 0),
    )

    .optionsGroup('Output:')
    .option(...LEVEL_FLAG)
    .option('--json', 'print everything as JSON')
    .option('--out <FILE.csv>', "write each method's forecasts as CSV; - for stdout")
    .option(...REPORT_FLAG)

    .optionsGroup('Columns (found by their names when not given):')
    .option('--time <COL>', 'the period of a row')
    .option('--actual <COL>', 'the outcome')
    .option('--actuals <FILE>', 'take outcomes from a second file')
    .option('--forecaster <COL>', 'long layout: who forecast')
    .option('--forecast <COL>', 'long layout: the forecast')
    .option('--series <COL>', 'tells series apart; repeatable', repeated)
    .option('--origin <COL>', 'when a forecast was made: earlier outcomes were known')
    .addOption(new Option('--cutoff <COL>', 'the last period whose outcome was known').conflicts('origin'))
    .option('--target <COL>', 'the period forecast, if that is not --time')
    .option('--horizon <COL>', 'each horizon is combined on its own')
    .option('--exclude <COL>', "leave out a column, or a long layout's forecaster; repeatable", repeated)
    .option('--where <COL=VALUE>', 'keep only such rows; repeatable', conditions)

  withFormatFlags(command)
    .addHelpText('after', methodsHelp)
    .action(async (path: string, flags: CombineFlags) => {
      const { runCombine } = await import('./combine.js')
      await runCombine(path, flags)
    })
}
