import type { BlendcastError } from '../../errors.js'
import type { Plan } from '../../methods/catalogue.js'
import { toArray } from '../../to-array.js'
import type { Stream, Weighting } from '../engine.js'
import { StateRestorer, StateSaver, type StateTree } from '../state.js'
import { loadCombiners, type CombinerExports } from './combiners.js'
import { Core } from './core.js'
import { asTypedError } from './failures.js'

const SMALLEST_BUDGET = 16 * 2 ** 20
const LARGEST_BUDGET = 2 ** 30

/**
 * WebAssembly memory as a cache of combiners. Nothing tells us when a combiner has been dropped
 * (finalizers never run inside a synchronous loop), so when the heap is over its budget every
 * resident is parked, its state moved into its own JavaScript object, and the heap is emptied.
 * The garbage collector then takes the dropped ones, and the others come back on their next use.
 */
class Residence {
  readonly core = new Core<CombinerExports>(loadCombiners)
  private residents: WasmStream[] = []
  private budget = SMALLEST_BUDGET
  private returns = 0

  admit(stream: WasmStream, isReturning: boolean): void {
    if (this.core.heapBytes > this.budget) this.parkAll()
    this.residents.push(stream)
    if (isReturning) this.returns++
  }

  private parkAll(): void {
    // Residents that keep coming back are alive, and need the room.
    const isCrowded = 2 * this.returns > this.residents.length
    this.budget = isCrowded ? Math.min(2 * this.budget, LARGEST_BUDGET) : this.budget
    for (const resident of this.residents) resident.park()
    this.residents = []
    this.returns = 0
    this.core.empty()
  }
}

let residence: Residence | undefined

export class WasmStream implements Stream {
  private readonly home = (residence ??= new Residence())
  private readonly core = this.home.core
  /** 0 while parked. */
  private address = 0
  /** Where the row goes, counted in doubles. */
  private mailbox = 0
  /** A trap may have left the state half changed, so it is not used again. */
  private failure: BlendcastError | undefined

  constructor(
    private readonly plan: Plan,
    private readonly width: number,
    private parked: StateTree | undefined,
  ) {
    this.moveIn(false)
  }

  predict(row: Float64Array): number {
    try {
      return this.core.exports.streamPredict(this.deliver(row))
    } catch (error) {
      throw this.fail(error)
    }
  }

  update(row: Float64Array, actual: number): void {
    try {
      this.core.exports.streamUpdate(this.deliver(row), actual)
    } catch (error) {
      throw this.fail(error)
    }
  }

  explain(row: Float64Array): Weighting {
    try {
      this.core.exports.streamExplain(this.deliver(row))
    } catch (error) {
      throw this.fail(error)
    }
    const reply = this.core.doubles.subarray(this.mailbox, this.mailbox + this.width + 1)
    return { weights: toArray(reply.subarray(0, -1)), intercept: reply[this.width] }
  }

  save(): StateTree {
    if (this.failure !== undefined) throw this.failure
    if (this.address === 0 && this.parked !== undefined) return structuredClone(this.parked)
    const saver = new StateSaver()
    this.core.visit(saver, () => this.core.exports.streamVisit(this.address))
    return saver.tree
  }

  park(): void {
    if (this.failure === undefined) this.parked = this.save()
    this.address = 0
  }

  private deliver(row: Float64Array): number {
    if (this.failure !== undefined) throw this.failure
    if (this.address === 0) this.moveIn(true)
    this.core.doubles.set(row, this.mailbox)
    return this.address
  }

  private moveIn(isReturning: boolean): void {
    const { core, parked } = this
    this.home.admit(this, isReturning)
    try {
      this.address = core.exports.createStream(core.lend(this.plan), this.width)
      this.mailbox = core.take('mailbox') / 8
      if (parked !== undefined)
        core.visit(new StateRestorer(parked), () => core.exports.streamVisit(this.address))
      this.parked = undefined
    } catch (error) {
      throw this.fail(error)
    }
  }

  private fail(error: unknown): BlendcastError {
    return (this.failure ??= asTypedError(error))
  }
}
