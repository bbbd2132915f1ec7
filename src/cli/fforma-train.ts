import type { EngineName } from '../engine/engine.js'
import { InputError } from '../errors.js'
import { trainFforma } from '../forecast/fforma/train.js'
import { readHorizon, readModels } from '../forecast/inputs.js'
import { readHistories, type SeriesHistory } from '../io/history/read.js'
import type { ReadOptions } from '../io/options.js'
import { checkWritable } from '../node/atomic-file.js'
import { openSource } from '../node/file-source.js'
import { loadKernels } from '../node/load-kernels.js'
import { listOf } from '../validate.js'
import { blockWithProgress } from './blocking.js'
import { checkOutPath, writeWhole } from './deliver.js'
import { say, sayWarnings } from './terminal.js'

export interface TrainFlags extends Omit<ReadOptions, 'horizon'> {
  horizon: number
  out: string
  season?: number
  model?: string[]
  seed?: number
  engine: EngineName
}

async function checkFlags(path: string, { horizon, model, out }: TrainFlags): Promise<void> {
  readHorizon(horizon, '--horizon')
  readModels(model, '--model')
  checkOutPath(out, [path])
  await checkWritable(out)
}

function sharedSeason(histories: SeriesHistory[], place: string): number {
  const seasons = [...new Set(histories.map(({ season }) => season))]
  if (seasons.length > 1)
    throw new InputError(
      place,
      `its series have the seasons ${listOf(seasons.map(String), 'and')}`,
      'Give --season, or keep one kind with --where',
    )
  say(`The season is taken as ${seasons[0]}; --season sets another.`)
  return seasons[0]
}

async function readCollection(
  path: string,
  flags: TrainFlags,
): Promise<{ collection: Float64Array[]; season: number }> {
  const source = await openSource(path)
  const file = await readHistories(source, { ...flags, horizon: undefined })
  const histories = file.series.filter((series) => 'values' in series)
  const skipped = file.series.filter((series) => 'error' in series)
  if (histories.length === 0) throw skipped[0].error
  const warnings = [
    ...file.warnings,
    ...skipped.map(({ id, error }) => `${id} was skipped. ${error.message}`),
    ...histories.flatMap(({ id, warnings }) => warnings.map((warning) => `${id ?? source.name}: ${warning}`)),
  ]
  for (const note of file.notes) say(note)
  sayWarnings(warnings)
  return {
    collection: histories.map(({ values }) => values),
    season: flags.season ?? sharedSeason(histories, source.name),
  }
}

export async function runTraining(path: string, flags: TrainFlags): Promise<void> {
  await checkFlags(path, flags)
  const { collection, season } = await readCollection(path, flags)
  const { horizon, model: models, seed } = flags
  const kernels = await loadKernels(flags.engine)
  const { model, warnings } = await blockWithProgress('series', (onProgress) =>
    trainFforma(kernels, collection, { horizon, season, models, seed, onProgress }),
  )
  sayWarnings(warnings)
  await writeWhole(flags.out, `${JSON.stringify(model)}\n`)
  say(`Learned from ${model.series} series. Use it with: forecast --method fforma --fforma-model FILE`)
}
