import { BlendcastError, EngineError } from '../../errors.js'
import { isRefusal, refusal } from '../refusals.js'

export function throwForAbort(message: string): never {
  throw isRefusal(message) ? refusal(message) : new WebAssembly.RuntimeError(message)
}

/** What to throw for anything that came out of a call into WebAssembly. */
export function asTypedError(cause: unknown): BlendcastError {
  if (cause instanceof BlendcastError) return cause
  const detail = cause instanceof Error ? cause.message : String(cause)
  return new EngineError(`The WebAssembly engine failed (${detail}). This is a fault in blendcast.`, {
    cause,
  })
}
