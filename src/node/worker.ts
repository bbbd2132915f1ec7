import { referenceEngine } from '../engine/reference/index.js'
import { wasmEngine } from '../engine/wasm/index.js'
import type { ReadySeries } from '../io/series/prepare.js'
import { perform, type Reply, type Request } from '../parallel/tasks.js'
import type { Job } from './combine-batch.js'

export default async function work(request: Request): Promise<Reply> {
  const engine = request.engine === 'wasm' ? wasmEngine : referenceEngine
  if (request.task !== 'combine') return perform(engine, request)
  const { combineBatch } = await import('./combine-batch.js')
  return { result: await combineBatch(engine, ...(request.given as [Job, ReadySeries[]])) }
}
