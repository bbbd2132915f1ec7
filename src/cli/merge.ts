import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../errors.js'
import { explainFileError } from '../node/file-error.js'
import { readStoredText, statIfAny } from '../node/stored-file.js'
import { differenceOf } from '../simulate/saved/differences.js'
import type { NamedText } from '../simulate/saved/format.js'
import { mergeShards } from '../simulate/saved/merge.js'
import { checkOutputs } from './deliver.js'
import { checkByPeriod, deliverSimulation, type SimulationOutputFlags } from './simulate.js'
import { say } from './terminal.js'

export interface MergeFlags extends SimulationOutputFlags {
  data?: string
}

/** A folder stands for its .json files, for where no shell expands a pattern. */
async function filesAt(path: string): Promise<string[]> {
  if (!(await statIfAny(path))?.isDirectory()) return [path]
  const all = await readdir(path).catch((error: unknown) => {
    throw explainFileError(error, path)
  })
  const names = all.filter((name) => name.endsWith('.json'))
  if (names.length === 0) throw new InputError(path, 'has no .json files', "Name the shards' files")
  // In the order of their numbers, since neighbours join at once and so take less memory.
  return names.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => join(path, name))
}

async function* readEach(paths: string[]): AsyncGenerator<NamedText> {
  for (const name of paths) {
    const stats = await statIfAny(name)
    if (stats === undefined) throw explainFileError({ code: 'ENOENT' }, name)
    yield { name, text: await readStoredText(name, stats, 'merge', 'Check the path') }
  }
}

export async function runMerge(given: string[], flags: MergeFlags): Promise<void> {
  const paths = (await Promise.all(given.map(filesAt))).flat()
  checkByPeriod(flags)
  await checkOutputs(flags, [...paths, ...(flags.data === undefined ? [] : [flags.data])])
  const { whole, warning } = await mergeShards(readEach(paths))
  if (warning !== undefined) say(`Warning: ${warning}`)
  const { study, release } = whole
  if (study === undefined) {
    if (flags.data !== undefined) throw new InputError('--data', 'does not apply to shards of simulate')
    return deliverSimulation(whole, flags)
  }
  if (flags.byPeriod) throw new InputError('--by-period', 'does not apply to shards of reproduce')
  const { reproduceFrom } = await import('./reproduce.js')
  await reproduceFrom(whole, flags, (expected) => {
    const difference = expected ? differenceOf(whole, expected) : 'name is unknown'
    if (difference === undefined) return
    const problem = `is not of the study ${study.name} as this release defines it: its ${difference}`
    throw new InputError(paths[0], problem, `Merge with blendcast ${release}`)
  })
}
