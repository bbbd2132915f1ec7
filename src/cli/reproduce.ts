import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { loadEngine } from '../engine/load.js'
import { InputError } from '../errors.js'
import { checkWritable } from '../node/atomic-file.js'
import { openSource } from '../node/file-source.js'
import { describeFindings, findingsCsv } from '../report/findings.js'
import { miller, type MillerOptions } from '../studies/miller.js'
import type { PikeOptions } from '../studies/pike.js'
import { qianSurveys } from '../studies/qian-surveys.js'
import { qian, type QianOptions } from '../studies/qian.js'
import { runStudy, type Experiment, type Findings, type StudyName } from '../studies/study.js'
import { timmermann } from '../studies/timmermann.js'
import { zhaoSurveys } from '../studies/zhao-surveys.js'
import { zhao, type ZhaoOptions } from '../studies/zhao.js'
import { listOf } from '../validate.js'
import { checkOutputFlags, deliver, type OutputFlags } from './deliver.js'
import { simulateWithProgress, type RunFlags } from './long-run.js'

export type { StudyName }
export type ReproduceFlags = RunFlags &
  OutputFlags &
  ZhaoOptions &
  MillerOptions &
  QianOptions &
  PikeOptions & { data?: string }

interface Study {
  /** The flags that are this study's own. */
  flags: (keyof ReproduceFlags)[]
  run(flags: ReproduceFlags): Findings | Promise<Findings>
}

function simulated(experiments: Experiment[], flags: ReproduceFlags): Promise<Findings> {
  return runStudy(experiments, (scenarios) => simulateWithProgress(scenarios, flags))
}

/** Adds the tables on real data. They are computed first, so that a bad folder fails before the long part. */
async function withSurveys(
  surveys: typeof zhaoSurveys,
  experiments: Experiment[],
  flags: ReproduceFlags,
): Promise<Findings> {
  const { data } = flags
  if (data === undefined) return simulated(experiments, flags)
  const folder = existsSync(join(data, 'us_spf')) ? join(data, 'us_spf') : data
  const real = await surveys(await loadEngine(flags.engine), (file) => openSource(join(folder, file)))
  const { tables, series } = await simulated(experiments, flags)
  return { tables: [...tables, ...real.tables], series: [...series, ...real.series] }
}

async function timmermannTables(flags: ReproduceFlags): Promise<Findings> {
  const { tables, series } = timmermann()
  if (flags.data !== undefined)
    tables.push(await (await import('./model-studies.js')).runBivariate(flags.data, flags))
  return { tables, series }
}

const STUDIES: Record<StudyName, Study> = {
  zhao: {
    flags: ['exercise', 'forecasters', 'window', 'draws', 'repeats', 'full', 'toss', 'data'],
    run: (flags) => withSurveys(zhaoSurveys, zhao(flags), flags),
  },
  miller: { flags: ['run', 'replications'], run: (flags) => simulated(miller(flags), flags) },
  qian: {
    flags: ['part', 'replications', 'data'],
    run: (flags) => withSurveys(qianSurveys, qian(flags), flags),
  },
  timmermann: { flags: ['data'], run: timmermannTables },
  pike: {
    flags: ['data', 'table'],
    run: async (flags) => (await import('./model-studies.js')).runPike(flags),
  },
}

function checkFlagsBelong(name: StudyName, flags: ReproduceFlags): void {
  const own = STUDIES[name].flags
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

export async function runReproduce(name: StudyName, flags: ReproduceFlags): Promise<void> {
  checkFlagsBelong(name, flags)
  const inputs = flags.data === undefined ? [] : [flags.data]
  checkOutputFlags(flags, inputs)
  await checkWritable(flags.out)
  await checkWritable(flags.report)
  const findings = await STUDIES[name].run(flags)
  await deliver(flags, inputs, async () => ({
    json: { cells: findings.tables.flatMap(({ cells }) => cells), series: findings.series },
    text: () => describeFindings(findings),
    csv: () => findingsCsv(findings),
    html: async () => (await import('../report/html/studies/page.js')).studyPage(name, findings),
  }))
}
