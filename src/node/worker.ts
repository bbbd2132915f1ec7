import { referenceEngine } from '../engine/reference/index.js'
import { wasmEngine } from '../engine/wasm/index.js'
import { perform, type Reply, type Request } from '../parallel/tasks.js'

export default function work(request: Request): Reply {
  return perform(request.engine === 'wasm' ? wasmEngine : referenceEngine, request)
}
