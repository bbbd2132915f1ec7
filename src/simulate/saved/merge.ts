import { InputError } from '../../errors.js'
import { listOf } from '../../validate.js'
import { Meter } from '../workload.js'
import { shardName } from './checkpoint.js'
import { differenceOf } from './differences.js'
import { parseSaved, type NamedText, type Saved } from './format.js'
import { compareProbes } from './probes.js'

const ONE_RUN = 'Merge the shards of one command, from one release of blendcast'

/** The numbers from 1 to `count` that are not among those given, as in 3 and 5-7. */
function missingRanges(present: number[], count: number): string[] {
  const bounds = [0, ...present.sort((a, b) => a - b), count + 1]
  return bounds.slice(1).flatMap((next, i) => {
    const [first, last] = [bounds[i] + 1, next - 1]
    return first > last ? [] : first === last ? `${first}` : `${first}-${last}`
  })
}

function mismatchOf(shard: Saved, whole: Saved): string | undefined {
  const difference = differenceOf(shard, whole)
  if (difference !== undefined) return `its ${difference}`
  if (shard.shard.count !== whole.shard.count)
    return `it is ${shardName(shard.shard)}, not one of ${whole.shard.count}`
  const build = shard.release === whole.release ? 'another build' : `blendcast ${shard.release}`
  if (compareProbes(shard.probes, whole.probes) === 'other')
    return `it is from ${build}, whose random numbers or methods differ`
  if (shard.trees.some(({ blockSize }, r) => blockSize !== whole.trees[r].blockSize))
    return `it is from ${build}, which cuts the work differently`
  return undefined
}

/** Adds a shard's pieces. False if some are there already. */
function absorb(whole: Saved, shard: Saved): boolean {
  return shard.trees.every(({ pieces }, r) =>
    pieces.every((piece) => {
      const isNew = whole.trees[r].lacks(piece)
      if (isNew) whole.trees[r].add(piece)
      return isNew
    }),
  )
}

/** Joins every shard of a run, given in any order and held one at a time. No kernel is run. */
export async function mergeShards(
  texts: AsyncIterable<NamedText> | Iterable<NamedText>,
): Promise<{ whole: Saved; warning?: string }> {
  const names = new Map<number, string>()
  let whole: Saved | undefined
  let warning: string | undefined
  for await (const named of texts) {
    const { name } = named
    const shard = await parseSaved(named, 'Restore a copy, or run that shard again', whole)
    const [firstName] = names.values()
    const mismatch = whole && mismatchOf(shard, whole)
    if (mismatch) throw new InputError(name, `does not belong with ${firstName}: ${mismatch}`, ONE_RUN)
    const twin = names.get(shard.shard.index)
    if (twin !== undefined)
      throw new InputError(
        name,
        `repeats ${shardName(shard.shard)}, which is ${twin}`,
        'Give each shard once',
      )
    const { done, total, fraction } = new Meter(shard).progress
    if (done < total) {
      const problem = `is an unfinished checkpoint of ${shardName(shard.shard)}, at ${Math.floor(100 * fraction)}%`
      throw new InputError(name, problem, 'Run its command again to finish it')
    }
    names.set(shard.shard.index, name)
    if (whole === undefined) {
      whole = shard
      for (const tree of whole.trees) tree.share = [{ from: 0, to: tree.blocks }]
    } else if (!absorb(whole, shard)) {
      throw new InputError(name, 'holds replications that another shard holds too', ONE_RUN)
    } else if (shard.release !== whole.release || compareProbes(shard.probes, whole.probes) !== 'same') {
      warning ??= `${name} and ${firstName} are from different builds of blendcast, so the last digits may differ from those of a run on either.`
    }
  }
  if (whole === undefined) throw new InputError('merge', 'was given no shards', 'Name their files')
  const { count } = whole.shard
  if (names.size < count) {
    const missing = listOf(missingRanges([...names.keys()], count), 'and')
    const problem =
      count - names.size === 1
        ? `shard ${missing}/${count} is missing`
        : `shards ${missing} of ${count} are missing`
    throw new InputError('merge', problem, 'Give the files of all the shards')
  }
  if (!new Meter(whole).isFinished)
    throw new InputError('merge', 'the shards leave out replications', ONE_RUN)
  return { whole, warning }
}
