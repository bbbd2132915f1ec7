import { join } from 'node:path'
import { loadEngine } from '../engine/load.js'
import { InputError } from '../errors.js'
import { readHistories } from '../io/history/read.js'
import { openSource } from '../node/file-source.js'
import { loadKernels } from '../node/load-kernels.js'
import { pike, type PikeOptions } from '../studies/pike.js'
import type { Findings, StudyTable } from '../studies/study.js'
import { timmermannBivariate } from '../studies/timmermann-bivariate.js'
import { alignVariables } from '../studies/timmermann-variables.js'
import { blockWithProgress } from './blocking.js'
import type { RunFlags } from './run-workload.js'
import { say, sayWarnings } from './terminal.js'

// The studies that fit forecasting models. They load apart, so that the others start without the models.

export async function runPike(flags: RunFlags & PikeOptions & { data?: string }): Promise<Findings> {
  const { data } = flags
  if (data === undefined)
    throw new InputError(
      '--data',
      'is needed for pike',
      'Give the folder that holds ecb_spf, us_monthly and m3',
    )
  const [engine, kernels] = [await loadEngine(flags.engine), await loadKernels(flags.engine)]
  return pike(
    { engine, kernels, open: (path) => openSource(join(data, path)), withProgress: blockWithProgress },
    flags,
  )
}

export async function runBivariate(path: string, flags: RunFlags): Promise<StudyTable> {
  const source = await openSource(path)
  const file = await readHistories(source, {})
  for (const note of file.notes) say(note)
  sayWarnings(file.warnings)
  const variables = alignVariables(file, source.name)
  return timmermannBivariate(
    await loadEngine(flags.engine),
    await loadKernels(flags.engine),
    variables,
    source.name,
  )
}
