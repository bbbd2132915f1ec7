import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { loadEngine } from '../engine/load.js'
import { InputError } from '../errors.js'
import { openSource } from '../node/file-source.js'
import { describeFindings, findingsCsv } from '../report/findings.js'
import type { Scenario } from '../simulate/scenario.js'
import { planWorkload, resultsOf, type StudyCall, type Workload } from '../simulate/workload.js'
import { miller, type MillerOptions } from '../studies/miller.js'
import type { PikeOptions } from '../studies/pike.js'
import { qianSurveys } from '../studies/qian-surveys.js'
import { qian, type QianOptions } from '../studies/qian.js'
import { runStudy, type Experiment, type Findings, type StudyName } from '../studies/study.js'
import { timmermann } from '../studies/timmermann.js'
import { zhaoSurveys } from '../studies/zhao-surveys.js'
import { zhao, type ZhaoOptions } from '../studies/zhao.js'
import { listOf } from '../validate.js'
import { deliver, type OutputFlags } from './deliver.js'
import { checkRunFlags, refuseUnguardedDays, runWorkload, type RunFlags } from './run-workload.js'

export type ReproduceFlags = RunFlags &
  OutputFlags &
  ZhaoOptions &
  MillerOptions &
  QianOptions &
  PikeOptions & { data?: string }

type FlagName = keyof ReproduceFlags

interface SimulatedStudy {
  experiments(flags: ReproduceFlags): Experiment[]
  /** The tables on real data, which --data adds. */
  surveys?: typeof zhaoSurveys
}

/** `flags` are those that are the study's own. */
type Study = { flags: FlagName[] } & (SimulatedStudy | { run(flags: ReproduceFlags): Promise<Findings> })

const SIMULATION_FLAGS: FlagName[] = ['precision', 'checkpoint', 'shard', 'redis']

async function timmermannTables(flags: ReproduceFlags): Promise<Findings> {
  const { tables, series } = timmermann()
  if (flags.data !== undefined)
    tables.push(await (await import('./model-studies.js')).runBivariate(flags.data, flags))
  return { tables, series }
}

const STUDIES: Record<StudyName, Study> = {
  zhao: {
    flags: ['exercise', 'forecasters', 'window', 'draws', 'repeats', 'full', 'toss', 'data'],
    experiments: zhao,
    surveys: zhaoSurveys,
  },
  miller: { flags: ['run', 'replications'], experiments: miller },
  qian: {
    flags: ['part', 'replications', 'data'],
    experiments: qian,
    surveys: qianSurveys,
  },
  timmermann: { flags: ['data'], run: timmermannTables },
  pike: {
    flags: ['data', 'table'],
    run: async (flags) => (await import('./model-studies.js')).runPike(flags),
  },
}

function checkFlagsBelong(name: StudyName, flags: ReproduceFlags): void {
  const own = STUDIES[name].flags
  const misplaced = SIMULATION_FLAGS.find((flag) => flags[flag] !== undefined)
  if (misplaced !== undefined && 'run' in STUDIES[name])
    throw new InputError(
      `--${misplaced}`,
      `does not apply to ${name}, which simulates nothing`,
      'Leave it out',
    )
  const foreign = Object.values(STUDIES)
    .flatMap((study) => study.flags)
    .find((flag) => flags[flag] !== undefined && !own.includes(flag))
  if (foreign === undefined) return
  const fix = `Its flags are ${listOf(
    own.map((flag) => `--${flag}`),
    'and',
  )}`
  throw new InputError(`--${foreign}`, `does not apply to ${name}`, fix)
}

/** The flags that decide a study's scenarios, and no others. */
function scenarioOptions({ flags }: Study, given: object): Record<string, unknown> {
  const wanted: string[] = ['seed', 'precision', ...flags.filter((flag) => flag !== 'data')]
  return Object.fromEntries(Object.entries(given).filter(([flag]) => wanted.includes(flag)))
}

/** `finish` computes the study's workload, or has it already. A shard has no findings. */
async function simulated(
  name: StudyName,
  study: Study & SimulatedStudy,
  flags: ReproduceFlags,
  finish: (workload: Workload) => Promise<Workload>,
): Promise<Findings | undefined> {
  const { data, engine, precision, shard } = flags
  const experiments = study.experiments(flags)
  const finishAll = (scenarios: Scenario[]): Promise<Workload> =>
    finish({
      ...planWorkload(
        engine,
        scenarios.map((scenario) => ({ ...scenario, precision })),
        shard,
      ),
      study: { name, options: scenarioOptions(study, flags) },
    })
  if (shard !== undefined) return void (await finishAll(experiments.map(({ scenario }) => scenario)))
  const folder = data !== undefined && existsSync(join(data, 'us_spf')) ? join(data, 'us_spf') : data
  // These come first, so that a bad folder fails before the long part.
  const real =
    folder === undefined
      ? undefined
      : await study.surveys?.(await loadEngine(engine), (file) => openSource(join(folder, file)))
  const { tables, series } = await runStudy(experiments, async (scenarios) =>
    resultsOf(await finishAll(scenarios)),
  )
  return { tables: [...tables, ...(real?.tables ?? [])], series: [...series, ...(real?.series ?? [])] }
}

async function reproduce(
  name: StudyName,
  flags: ReproduceFlags,
  finish: (workload: Workload) => Promise<Workload>,
): Promise<void> {
  const study = STUDIES[name]
  const findings = 'run' in study ? await study.run(flags) : await simulated(name, study, flags, finish)
  if (findings === undefined) return
  await deliver(flags, [], async () => ({
    json: { cells: findings.tables.flatMap(({ cells }) => cells), series: findings.series },
    text: () => describeFindings(findings),
    csv: () => findingsCsv(findings),
    html: async () => (await import('../report/html/studies/page.js')).studyPage(name, findings),
  }))
}

export async function runReproduce(name: StudyName, flags: ReproduceFlags): Promise<void> {
  checkFlagsBelong(name, flags)
  await checkRunFlags(flags, flags.data === undefined ? [] : [flags.data])
  await reproduce(name, flags, (workload) => {
    refuseUnguardedDays(workload, flags)
    return runWorkload(workload, flags)
  })
}

/** Gives the findings of a study's merged shards. `check` is shown the workload that this release would run. */
export async function reproduceFrom(
  merged: Workload,
  flags: OutputFlags & { data?: string },
  check: (expected: Workload | undefined) => void,
): Promise<void> {
  const { name, options } = merged.study as StudyCall & { name: StudyName }
  if (!Object.hasOwn(STUDIES, name) || 'run' in STUDIES[name]) return check(undefined)
  const all = { ...scenarioOptions(STUDIES[name], options), ...flags, engine: merged.engine }
  checkFlagsBelong(name, all)
  await reproduce(name, all, async (expected) => {
    check(expected)
    return { ...merged, plans: expected.plans }
  })
}
