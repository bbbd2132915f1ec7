import { wasmSimulating } from '../../engine/wasm/index.js'
import { answerRequests } from './answer.js'

answerRequests(wasmSimulating)
