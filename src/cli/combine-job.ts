import { toSettings, type Settings } from '../backtest/settings.js'
import type { EngineName } from '../engine/engine.js'
import type { ReadOptions } from '../io/options.js'
import { MOST_WITH_CONFIDENCE_SET } from '../io/series/prepare.js'
import type { SeriesSet } from '../io/series/split.js'
import type { Learning } from '../io/state/learning.js'
import type { Format, Job } from '../node/combine-batch.js'
import { STANDARD_STREAM } from '../node/file-source.js'

/** Beyond this many, nobody reads each one. */
const MOST_SHOWN_IN_FULL = 8

export interface CombineFlags extends ReadOptions {
  method?: string[]
  delay?: number
  burnIn?: number
  train?: number
  pool?: boolean
  state?: string
  revise?: boolean
  threads?: number
  engine: EngineName
  loss?: string
  season?: number
  mcs?: number | false
  oracles?: boolean
  switches?: number
  level?: number[]
  actuals?: string
  json?: boolean
  out?: string
  report?: string
}

export function settingsFor(flags: CombineFlags): Settings {
  const { method: methods, delay, burnIn, train, loss, season, mcs, oracles, switches } = flags
  return toSettings({
    methods,
    delay,
    burnIn,
    train,
    loss,
    season,
    levels: flags.level,
    confidenceSet: mcs !== false && { level: mcs },
    oracles: switches === undefined ? oracles : { switches },
  })
}

export function jobFor(file: SeriesSet, flags: CombineFlags, settings: Settings, learning: Learning): Job {
  const { methods, delay, train, pool } = learning
  const { engine, mcs, state, json, out } = flags
  const count = file.count(MOST_WITH_CONFIDENCE_SET)
  const isConfidenceSetAsked = typeof mcs === 'number'
  const hasConfidenceSet = isConfidenceSetAsked || count <= MOST_WITH_CONFIDENCE_SET
  const formats: Format[] = out === undefined ? [] : ['csv']
  if (json) formats.push('json')
  else if (out !== STANDARD_STREAM && count <= MOST_SHOWN_IN_FULL) formats.push('text')
  return {
    engine,
    settings: {
      ...settings,
      methods,
      delay: delay ?? settings.delay,
      train,
      confidenceSet: hasConfidenceSet ? settings.confidenceSet : undefined,
    },
    isDelayGiven: delay !== undefined,
    isConfidenceSetAsked,
    isPooled: pool,
    isGrowing: state !== undefined,
    headings: { keyNames: file.keyNames, timeName: file.timeName },
    formats,
  }
}
