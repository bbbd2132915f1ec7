import { Errors } from './errors'
import { Losses } from './losses'
import { IS_SINGLE, Packs, add, all, div, isBelow, lesser } from './pack'

/** A record this close to perfect is left to the general kernels, which know what to do with one. */
const NEARLY_PERFECT: f64 = IS_SINGLE ? 1e-20 : 1e-110

/** 1 over each forecaster's mean loss in the window that ends with each period of the stretch. */
export class Precisions {
  readonly values: Packs
  /**
   * By blocks of a window's length, as in parts/record.ts, so that nothing is subtracted. A slot
   * holds the sum of the last block's losses after its period, until this block's loss replaces it.
   */
  private readonly ring: Packs
  private readonly head: Packs

  constructor(
    private readonly errors: Errors,
    readonly losses: Losses,
    readonly window: i32,
  ) {
    this.values = errors.newTable()
    this.ring = Packs.zeros(window * errors.stride)
    this.head = Packs.zeros(errors.stride)
  }

  derive(): void {
    for (let t = 0, length = this.errors.length; t < length; t++) this.derivePeriod(t)
  }

  @inline private derivePeriod(t: i32): void {
    const errors = this.errors
    const stride = errors.stride
    const width = errors.width
    const period = errors.first + t
    const position = period % this.window
    if (position == 0) this.startBlock(period == 0)
    const slot = this.ring.from(position * stride)
    const head = this.head
    const losses = this.losses.values.from(t * stride)
    const out = this.values.from(t * stride)
    const count = all(f64(min(period + 1, this.window)))
    for (let g = 0, i = 0; i < stride; g++) {
      let least = all(Infinity)
      for (const end = i + width; i < end; i++) {
        const loss = losses[i]
        const running = add(head[i], loss)
        const total = add(running, slot[i])
        head[i] = running
        slot[i] = loss
        least = lesser(least, total)
        out[i] = div(count, total)
      }
      errors.require(g, isBelow(all(NEARLY_PERFECT), least))
    }
  }

  private startBlock(isFirst: bool): void {
    const stride = this.errors.stride
    const tail = this.head
    tail.fill(all(0), stride)
    if (isFirst) return this.ring.fill(all(0), this.window * stride)
    for (let position = this.window - 1; position >= 0; position--) {
      const slot = this.ring.from(position * stride)
      for (let i = 0; i < stride; i++) {
        const after = tail[i]
        tail[i] = add(after, slot[i])
        slot[i] = after
      }
    }
    tail.fill(all(0), stride)
  }
}
