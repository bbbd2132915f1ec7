import type { Scenario } from 'blendcast'
import { doJobs } from '../background.js'

export interface RaceJob {
  engine: 'wasm' | 'reference'
  scenario: Scenario
}

export interface Finish {
  milliseconds: number
  /** Each method's MSE, and its RMSE in each period. */
  figures: number[]
}

doJobs<RaceJob, Finish>(async ({ engine, scenario }, onProgress) => {
  const { simulate } = await (engine === 'wasm' ? import('blendcast') : import('blendcast/reference'))
  const started = performance.now()
  const { cases } = await simulate(scenario, {
    threads: 1,
    onProgress: ({ fraction }) => onProgress(fraction),
  })
  return {
    milliseconds: performance.now() - started,
    figures: cases[0].results.flatMap(({ mse, rmse }) => [mse, ...rmse]),
  }
})
