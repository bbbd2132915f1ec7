import { Vector } from './math/vector'

/** A vector that knows its length: what a pure kernel takes and returns. See src/engine/wasm/kernels.ts. */
export class Numbers {
  readonly values: Vector

  constructor(readonly length: i32) {
    this.values = Vector.zeros(length)
  }
}

export function createNumbers(length: i32): Numbers {
  return new Numbers(length)
}

export function addressOf(numbers: Numbers): usize {
  return numbers.values.address
}

export function lengthOf(numbers: Numbers): i32 {
  return numbers.length
}
