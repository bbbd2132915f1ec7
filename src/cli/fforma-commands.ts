import type { Command } from 'commander'
import type { TrainFlags } from './fforma-train.js'
import { engineOption, repeated, wholeNumberFlag } from './flags.js'
import { withHistoryFlags } from './history-flags.js'

export function addFformaCommands(program: Command): void {
  const command = program
    .command('train-fforma')
    .description('learn from many series which models suit which, for forecast --method fforma')
    .argument('<FILE>', 'the series, as for forecast; - for stdin')

    .optionsGroup('Training:')
    .requiredOption(
      '--horizon <H>',
      'how many last periods of each series judge the models',
      wholeNumberFlag('--horizon', 1),
    )
    .requiredOption('--out <MODEL.json>', 'where to write the model; - for stdout')
    .option(
      '--season <M>',
      'periods in a cycle; 1 for none (default: from the dates)',
      wholeNumberFlag('--season', 1),
    )
    .option('--model <NAME>', 'a member of the pool; repeatable (default: all)', repeated)
    .option('--seed <N>', 'for the draws of series and features (default: 1)', wholeNumberFlag('--seed', 0))
    .addOption(engineOption())

  withHistoryFlags(command).action(async (path: string, flags: TrainFlags) =>
    (await import('./fforma-train.js')).runTraining(path, flags),
  )
}
