import { Argument, Option, type Command } from 'commander'
import { REPORT_FLAG, repeated, wholeNumberFlag } from './flags.js'
import type { ReproduceFlags, StudyName } from './reproduce.js'
import type { SimulateFlags } from './simulate.js'

const STUDIES: StudyName[] = ['zhao', 'miller', 'qian', 'timmermann', 'pike']

function withRunFlags(command: Command): Command {
  return command
    .option('--seed <N>', 'for the random numbers (default: 1)', wholeNumberFlag('--seed', 0))
    .option(
      '--threads <N>',
      'default: all cores; the results do not depend on it',
      wholeNumberFlag('--threads', 1),
    )
    .addOption(new Option('--engine <NAME>', 'what computes').choices(['wasm', 'reference']).default('wasm'))
    .option('--json', 'print everything as JSON')
    .option('--out <FILE.csv>', 'write the results as CSV; - for stdout')
    .option(...REPORT_FLAG)
}

function withSizeFlags(command: Command): Command {
  return command
    .option('--draws <N>', "draws of the world's parameters", wholeNumberFlag('--draws', 1))
    .option('--repeats <N>', 'replications of each draw', wholeNumberFlag('--repeats', 1))
}

export function addSimulateCommand(program: Command): void {
  const command = program
    .command('simulate')
    .description('run methods on many panels from a simulated world')
    .argument('<SCENARIO.json>', 'the world and the methods; - for stdin')
  withRunFlags(withSizeFlags(command))
    .option('--by-period', "with --out, write each period's mean error and RMSE instead")
    .action(async (path: string, flags: SimulateFlags) =>
      (await import('./simulate.js')).runSimulate(path, flags),
    )
}

export function addReproduceCommand(program: Command): void {
  const command = program
    .command('reproduce')
    .description("rerun a paper's experiments, and show the figures beside the published ones")
    .addArgument(new Argument('<STUDY>', 'the paper').choices(STUDIES))
  withSizeFlags(withRunFlags(command).optionsGroup('zhao:'))
    .option('--exercise <ID>', '1 to 7, or one part such as 2-1; repeatable', repeated)
    .option('--forecasters <N>', 'default: 5 and 30', wholeNumberFlag('--forecasters', 1))
    .option('--window <N>', 'default: 24 and 60', wholeNumberFlag('--window', 1))
    .option('--full', "the paper's 1,000 draws of 200 repeats")
    .addOption(
      new Option('--toss <WHO>', 'whom exercise 5 tosses a coin for (default: panel)').choices([
        'panel',
        'forecaster',
      ]),
    )
    .optionsGroup('zhao, qian, timmermann and pike:')
    .option(
      '--data <PATH>',
      'zhao, qian: a folder with CPI.csv, PGDP.csv, RGDP.csv and UNEMP.csv, which adds the tables on the US survey; ' +
        'timmermann: a file with a column for each variable, which adds Table 2; ' +
        'pike: a folder with ecb_spf, us_monthly and m3',
    )
    .optionsGroup('pike:')
    .option('--table <N>', '1 to 5; repeatable (default: all)', repeated)
    .optionsGroup('miller and qian:')
    .option('--replications <N>', 'for each world', wholeNumberFlag('--replications', 1))
    .option('--run <ID>', 'miller: 1 to 14, or E1 to E5 for the extensions; repeatable', repeated)
    .option('--part <NAME>', 'qian: cases, limits, table1 or table2; repeatable', repeated)
    .action(async (study: StudyName, flags: ReproduceFlags) =>
      (await import('./reproduce.js')).runReproduce(study, flags),
    )
}
