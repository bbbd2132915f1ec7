import { Argument, Option, type Command } from 'commander'
import { InputError } from '../errors.js'
import type { Shard } from '../simulate/workload.js'
import { quote } from '../validate.js'
import type { StudyName } from '../studies/study.js'
import { REPORT_FLAG, THREADS_FLAG, engineOption, repeated, wholeNumberFlag } from './flags.js'
import type { MergeFlags } from './merge.js'
import type { ReproduceFlags } from './reproduce.js'
import type { SimulateFlags } from './simulate.js'
import type { WorkerFlags } from './worker.js'

const STUDIES: StudyName[] = ['zhao', 'miller', 'qian', 'timmermann', 'pike']

const MOST_SHARDS = 10_000
const BY_PERIOD_FLAG = ['--by-period', "with --out, write each period's mean error and RMSE instead"] as const
const REDIS_URL = 'redis://HOST:PORT, or rediss:// for TLS; a password can go in BLENDCAST_REDIS_PASSWORD'

function shardFlag(typed: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(typed)?.slice(1).map(Number) ?? [NaN, NaN]
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count }
  const fix =
    index === 0
      ? 'Shards count from 1, so add 1 to an index that counts from 0'
      : `Write it as 3/10 for the third of ten, with at most ${MOST_SHARDS} in all`
  throw new InputError('--shard', `there is no shard ${quote(typed)}`, fix)
}

function withOutputFlags(command: Command): Command {
  return command
    .option('--json', 'print everything as JSON')
    .option('--out <FILE.csv>', 'write the results as CSV; - for stdout')
    .option(...REPORT_FLAG)
}

function withRunFlags(command: Command): Command {
  command.option('--seed <N>', 'for the random numbers (default: 1)', wholeNumberFlag('--seed', 0))
  command.addOption(
    new Option('--precision <KIND>', 'single is about twice as fast (default: double)').choices([
      'double',
      'single',
    ]),
  )
  command.option(...THREADS_FLAG).addOption(engineOption())
  return withOutputFlags(command)
    .optionsGroup('Long runs (the results are the same to the bit):')
    .option('--checkpoint <FILE>', 'save progress there, and go on from it if it exists')
    .option('--shard <I/N>', 'compute only part I of N, and write it to --out for blendcast merge', shardFlag)
    .option('--redis <URL>', `let blendcast workers compute: ${REDIS_URL}`)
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
  withRunFlags(withSizeFlags(command).option(...BY_PERIOD_FLAG)).action(
    async (path: string, flags: SimulateFlags) => (await import('./simulate.js')).runSimulate(path, flags),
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

export function addScaleCommands(program: Command): void {
  const merge = program
    .command('merge')
    .description('join the shards of simulate or reproduce, and give the results of the whole run')
    .argument('<SHARD...>', 'the file of every shard, in any order, or a folder of their .json files')
  withOutputFlags(merge)
    .option(...BY_PERIOD_FLAG)
    .option('--data <PATH>', 'zhao, qian: adds the tables on the US survey, as in reproduce')
    .action(async (paths: string[], flags: MergeFlags) => (await import('./merge.js')).runMerge(paths, flags))
  const worker = program
    .command('worker')
    .description('compute for simulate --redis and reproduce --redis, until stopped')
    .requiredOption('--redis <URL>', REDIS_URL)
  worker
    .option(...THREADS_FLAG)
    .action(async (flags: WorkerFlags) => (await import('./worker.js')).runWorker(flags))
}
