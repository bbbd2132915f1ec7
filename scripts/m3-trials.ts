// The pool's forecasts and the features of the M3 series. Each model's are kept in build/fforma/:
// delete a file there when its model changes.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { wasmModelKernels } from '../src/engine/wasm/models/index.js'
import { attempt } from '../src/forecast/attempt.js'
import { seriesFeatures } from '../src/forecast/fforma/features/index.js'
import type { Trial } from '../src/forecast/fforma/losses.js'
import { historyOf } from '../src/forecast/gaps.js'
import { MODELS } from '../src/forecast/models/index.js'
import { openSource } from '../src/node/file-source.js'
import { readM3, type M3Series } from '../src/studies/m3.js'

const CACHE = 'build/fforma'

/** The competition's own test period, or as many values from the end of the training period. */
export type Holdout = 'test' | 'validation'

function cached<Json>(name: string, compute: () => Json): Json {
  const path = join(CACHE, `${name}.json`)
  if (!existsSync(path)) {
    console.error(`Computing ${path}`)
    mkdirSync(CACHE, { recursive: true })
    writeFileSync(`${path}.tmp`, JSON.stringify(compute()))
    renameSync(`${path}.tmp`, path)
  }
  return JSON.parse(readFileSync(path, 'utf8')) as Json
}

export async function m3Series(folder: string | undefined): Promise<M3Series[]> {
  if (folder === undefined) throw new Error('Give the folder that holds the series.csv of M3.')
  return readM3(await openSource(join(folder, 'series.csv')))
}

/** With a forecast for each of `MODELS`. */
export function m3Trials(collection: M3Series[], holdout: Holdout): Trial[] {
  const cuts = collection.map(({ values, season, horizon }) => {
    const end = values.length - (holdout === 'test' ? 0 : horizon)
    return {
      season,
      horizon,
      past: values.subarray(0, end - horizon),
      future: values.subarray(end - horizon, end),
    }
  })
  const features = cached(`${holdout}-features`, () =>
    cuts.map(({ past, season }) => seriesFeatures(wasmModelKernels, past, season)),
  )
  const byModel = MODELS.map((model) =>
    cached(`${holdout}-${model.name}`, () =>
      cuts.map((cut) => {
        const outcome = attempt(wasmModelKernels, model, historyOf(cut.past, cut.season), cut)
        return 'forecast' in outcome ? Array.from(outcome.forecast) : null
      }),
    ),
  )
  return cuts.map((cut, i) => ({
    ...cut,
    features: features[i],
    forecasts: byModel.map((all) => (all[i] === null ? undefined : Float64Array.from(all[i]))),
  }))
}
