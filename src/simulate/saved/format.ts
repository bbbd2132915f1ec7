import * as v from 'valibot'
import { InputError, within } from '../../errors.js'
import { isRecord, quote, wholeNumber } from '../../validate.js'
import { BlockTree, LARGEST_BLOCK } from '../block-tree.js'
import { planScenario } from '../plan.js'
import { tallyLength } from '../tally.js'
import type { Workload } from '../workload.js'
import { checksumOf, decodeNumbers, decodePiece, encodeNumbers, encodedLength } from './encoding.js'
import { probeLength } from './probes.js'

// Checkpoints and shards have this one format, which docs/scale.md describes.

const FORMAT = 'blendcast-partial-simulation'
const VERSION = 1
/** Safely within the longest string that JavaScript engines allow. */
const MOST_MEGABYTES = 390

/** A workload, and what computed its pieces. */
export interface Saved extends Workload {
  release: string
  /** One for each tree. */
  probes: Float64Array[]
}

export interface NamedText {
  /** What messages call it. */
  name: string
  text: string
}

const blockNumber = wholeNumber(0, Number.MAX_SAFE_INTEGER).schema
export const stretchFields = { from: blockNumber, to: blockNumber }
export const blockSizeField = wholeNumber(1, LARGEST_BLOCK).schema
export const engineField = v.picklist(['wasm', 'reference'])

const contentSchema = v.object({
  version: v.literal(VERSION),
  release: v.string(),
  engine: engineField,
  shard: v.pipe(
    v.object({ index: wholeNumber(1).schema, count: wholeNumber(1).schema }),
    v.check(({ index, count }) => index <= count),
  ),
  study: v.optional(v.object({ name: v.string(), options: v.record(v.string(), v.unknown()) })),
  title: v.optional(v.string()),
  scenarios: v.pipe(v.array(v.unknown()), v.minLength(1)),
  runs: v.array(
    v.object({
      blockSize: blockSizeField,
      share: v.array(v.object(stretchFields)),
      probe: v.string(),
      pieces: v.array(v.object({ ...stretchFields, tally: v.string() })),
    }),
  ),
})

export async function formatSaved(saved: Saved): Promise<string> {
  const { release, engine, shard, study, title, scenarios, trees, probes } = saved
  const runs = trees.map(({ blockSize, share, pieces }, r) => ({
    blockSize,
    share,
    probe: encodeNumbers(probes[r]),
    pieces: pieces.map(({ from, to, tally }) => ({ from, to, tally: encodeNumbers(tally.numbers) })),
  }))
  const head = { format: FORMAT, version: VERSION, release, engine, shard, study, title, scenarios }
  const checksum = await checksumOf({ ...head, runs })
  // What the file is about fits on its first line.
  const lines = runs.map((run) => JSON.stringify(run)).join(',\n')
  return `${JSON.stringify(head).slice(0, -1)},\n"runs":[\n${lines}\n],"checksum":"${checksum}"}\n`
}

/** Fails before the work starts if a text might outgrow what can be read again. */
export function checkSavedSize({ trees }: Workload): void {
  let [finished, underWay] = [0, 0]
  for (const tree of trees) {
    const bytes = encodedLength(tallyLength(tree.run.job))
    finished += bytes * [...tree.missingNodes(() => Infinity)].length
    for (const { from, to } of tree.share)
      underWay = Math.max(underWay, bytes * Math.floor(Math.log2(to - from)))
  }
  if (finished + underWay <= MOST_MEGABYTES * 2 ** 20) return
  throw new InputError(
    'world.periods',
    `a checkpoint or shard of this could be larger than the limit of ${MOST_MEGABYTES} MB`,
    'Use fewer periods, methods or swept values',
  )
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** `fix` is the advice for a text that cannot be used. The plans of `like` are reused if they fit. */
export async function parseSaved({ name, text }: NamedText, fix: string, like?: Workload): Promise<Saved> {
  const damaged = (what: string): InputError => new InputError(name, `is damaged: ${what}`, fix)
  const json = parseJson(text)
  if (text.trim() === '') throw new InputError(name, 'is empty', fix)
  if (json === undefined && text.includes(FORMAT)) throw damaged('it is cut short, or is not valid JSON')
  if (!isRecord(json) || json.format !== FORMAT)
    throw new InputError(name, 'is not a blendcast checkpoint or shard', 'Check the path')
  const { checksum, ...content } = json
  if (typeof json.version === 'number' && json.version > VERSION) {
    const problem = `has format version ${quote(json.version)}, and this release reads version ${VERSION}`
    throw new InputError(name, problem, 'Upgrade blendcast')
  }
  if (checksum !== (await checksumOf(content)))
    throw damaged('it has changed since it was written, by its checksum')
  const parsed = v.safeParse(contentSchema, content, { abortEarly: true })
  if (!parsed.success) throw damaged(`${v.getDotPath(parsed.issues[0])} is missing or wrong`)
  const { runs: stored, ...head } = parsed.output
  const isAlike = like !== undefined && JSON.stringify(like.scenarios) === JSON.stringify(head.scenarios)
  const plans = isAlike
    ? like.plans
    : head.scenarios.map((scenario) => within(name, () => planScenario(scenario)))
  const runs = plans.flatMap((plan) => plan.runs)
  if (runs.length !== stored.length) throw damaged('its runs do not fit its scenarios')
  const saved: Saved = { ...head, plans, trees: [], probes: [] }
  stored.forEach(({ blockSize, share, probe, pieces }, r) => {
    const tree = new BlockTree(runs[r], blockSize)
    const losses = decodeNumbers(probe, probeLength(tree.run.job))
    const fits =
      head.shard.count === 1
        ? JSON.stringify(share) === JSON.stringify(tree.share)
        : share.every(({ from, to }, k) => from < to && to < (share[k + 1]?.from ?? tree.blocks + 1))
    if (losses === undefined || !fits) throw damaged(`runs.${r} does not fit its scenario`)
    tree.share = share
    pieces.forEach((each, p) => {
      const piece = decodePiece(tree, each, each.tally)
      if (piece === undefined) throw damaged(`runs.${r}.pieces.${p} does not fit its run`)
      tree.add(piece)
    })
    saved.trees.push(tree)
    saved.probes.push(losses)
  })
  return saved
}
