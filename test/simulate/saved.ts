import { createHash } from 'node:crypto'
import { wasmEngine } from '../../src/engine/wasm/index.js'
import { BlockTree } from '../../src/simulate/block-tree.js'
import { onThreads } from '../../src/simulate/on-threads.js'
import { startSaved } from '../../src/simulate/saved/checkpoint.js'
import { formatSaved } from '../../src/simulate/saved/format.js'
import { complete } from '../../src/simulate/simulate.js'
import { planWorkload, type Shard } from '../../src/simulate/workload.js'

/** The text of a finished shard. */
export async function shardText(scenario: object, shard?: Shard): Promise<string> {
  const { saved } = await startSaved(
    wasmEngine,
    planWorkload('wasm', [scenario], shard),
    undefined,
    undefined,
  )
  await complete(saved, onThreads(wasmEngine, 1), {})
  return formatSaved(saved)
}

/** A checkpoint with only its first few blocks, of a size that no release would choose. */
export async function checkpointText(scenario: object, blockSize: number, blocks: number): Promise<string> {
  const workload = planWorkload('wasm', [scenario])
  workload.trees = workload.trees.map(({ run }) => new BlockTree(run, blockSize))
  const { saved } = await startSaved(wasmEngine, workload, undefined, undefined)
  let left = blocks
  for await (const [tree, piece] of onThreads(wasmEngine, 1)(saved, undefined)) {
    if (left-- === 0) break
    tree.add(piece)
  }
  return formatSaved(saved)
}

/** The text with a change and a checksum that fits it, as another release might have written it. */
export function rewritten(text: string, change: (content) => void): string {
  const content = JSON.parse(text)
  delete content.checksum
  change(content)
  return JSON.stringify({
    ...content,
    checksum: createHash('sha256').update(JSON.stringify(content)).digest('hex'),
  })
}

export function scaled(encoded: string, factor: number): string {
  const numbers = new Float64Array(Uint8Array.from(Buffer.from(encoded, 'base64')).buffer)
  return Buffer.from(numbers.map((value) => value * factor).buffer).toString('base64')
}
