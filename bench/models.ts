import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { forecastPool } from 'blendcast/forecast'
import { AIR_PASSENGERS } from '../test/forecast/air-passengers.js'
import { measure } from './measure.js'
import { against, milliseconds, table } from './record.js'
import { findPeer, hasR, requirePeer } from './rivals.js'

const HORIZON = 12
const ANSWER = 'build/model-seconds.txt'

interface Augurs {
  initSync(options: { module: Uint8Array }): unknown
  AutoETS: new (
    season: number,
    spec: string,
  ) => { fit(y: Float64Array): void; predict(horizon: number): unknown; free(): void }
}
type Arima = new (options: object) => {
  fit(y: number[]): { predict(horizon: number): unknown; destroy(): void }
}

function inR(model: string): number {
  execFileSync('Rscript', ['bench/m3.R', model, 'speed', ANSWER])
  return Number(readFileSync(ANSWER, 'utf8'))
}

async function inAugurs(path: string): Promise<number> {
  const augurs = (await import(pathToFileURL(path).href)) as Augurs
  augurs.initSync({ module: readFileSync(path.replace(/\.js$/, '_bg.wasm')) })
  const fit = (): void => {
    const model = new augurs.AutoETS(1, 'ZZN')
    model.fit(AIR_PASSENGERS)
    model.predict(HORIZON)
    model.free()
  }
  return (await measure({ fit })).fit
}

async function inArima(Arima: Arima): Promise<number> {
  const fit = (): void => {
    const model = new Arima({ auto: true, s: 12, verbose: false }).fit(Array.from(AIR_PASSENGERS))
    model.predict(HORIZON)
    model.destroy()
  }
  return (await measure({ fit })).fit
}

export async function models(): Promise<void> {
  const modelsInR = hasR('forecast') ? (['ets', 'arima', 'tbats', 'nnetar'] as const) : []
  const augurs = findPeer('@bsull/augurs/ets')
  const Arima = requirePeer<Arima>('arima')
  const print = table('Choosing and fitting a model on AirPassengers, and forecasting a year', [
    'model',
    'rival',
    'WASM ms',
    "rival's ms",
    'speed',
  ])
  const compare = async (
    model: (typeof modelsInR)[number],
    season: number,
    [source, rival]: string[],
    theirs: number,
  ): Promise<void> => {
    const { ours } = await measure({
      ours: () => forecastPool(AIR_PASSENGERS, { models: [model], season, horizon: HORIZON }),
    })
    const name = season === 1 ? `${model}, no season` : model
    print(
      name,
      `${source}: ${rival}`,
      milliseconds(ours),
      milliseconds(theirs),
      against(source, name, theirs, ours),
    )
  }
  for (const model of modelsInR) await compare(model, 12, ['R', 'forecast'], inR(model))
  if (augurs !== undefined) await compare('ets', 1, ['npm', '@bsull/augurs'], await inAugurs(augurs))
  if (Arima) await compare('arima', 12, ['npm', 'arima'], await inArima(Arima))
}
