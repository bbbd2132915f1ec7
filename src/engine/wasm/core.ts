import { EngineError } from '../../errors.js'
import { isRecord } from '../../validate.js'
import { StateSaver, type StateVisitor } from '../state.js'
import { throwForAbort } from './failures.js'
import type { Imports, Loaded, Loader } from './load.js'

export interface HeapExports {
  emptyHeap(): void
  heapTop(): number
}

const ABSENT = -1

/** One WebAssembly instance, and the host's side of assembly/plan.ts, state.ts and publish.ts. */
export class Core<Exports extends HeapExports> {
  readonly exports: Exports
  private readonly loaded: Loaded<Exports>
  private readonly texts = new Map<number, string>()
  private readonly published = new Map<string, number[]>()
  private nodes: unknown[] = []
  private visitor: StateVisitor = new StateSaver()
  private wholeMemory: Float64Array = new Float64Array(0)

  constructor(load: Loader) {
    this.loaded = load<Exports>({
      env: { abort: (message) => throwForAbort(this.text(message)) },
      publish: { publish: (name, value) => this.publish(this.text(name), value) },
      plan: this.planImports(),
      state: this.stateImports(),
    })
    this.exports = this.loaded.exports
  }

  get heapBytes(): number {
    return this.exports.heapTop() >>> 0
  }

  /** All of memory. Growth detaches the old view, which leaves it empty. */
  get doubles(): Float64Array {
    if (this.wholeMemory.length === 0) this.wholeMemory = new Float64Array(this.loaded.memory.buffer)
    return this.wholeMemory
  }

  /** Makes JSON readable from inside, until the next call of this. */
  lend(json: unknown): number {
    this.nodes = [json]
    return 0
  }

  /** Runs a call that lists state. */
  visit(visitor: StateVisitor, call: () => void): void {
    const idle = this.visitor
    this.visitor = visitor
    try {
      call()
    } finally {
      this.visitor = idle
    }
  }

  /** Takes the earliest figure published under a name. */
  take(name: string): number {
    const value = this.published.get(name)?.shift()
    if (value === undefined) throw new EngineError(`The WebAssembly engine did not report "${name}".`)
    return value
  }

  /** A view, valid until the next call that allocates. */
  takeDoubles(name: string, length: number): Float64Array {
    return this.doublesAt(this.take(name), length)
  }

  takeIntegers(name: string, length: number): Int32Array {
    return this.integersAt(this.take(name), length)
  }

  empty(): void {
    this.exports.emptyHeap()
    this.published.clear()
  }

  private doublesAt(address: number, length: number): Float64Array {
    return new Float64Array(this.loaded.memory.buffer, address >>> 0, length)
  }

  private integersAt(address: number, length: number): Int32Array {
    return new Int32Array(this.loaded.memory.buffer, address >>> 0, length)
  }

  /** Every string that crosses is a literal, so its address identifies it. */
  private text(address: number): string {
    let text = this.texts.get(address)
    if (text === undefined)
      this.texts.set(address, (text = address === 0 ? '' : this.loaded.readText(address)))
    return text
  }

  private publish(name: string, value: number): void {
    const queue = this.published.get(name)
    if (queue === undefined) this.published.set(name, [value])
    else queue.push(value)
  }

  private planImports(): Imports[string] {
    const handle = (value: unknown): number => (value === undefined ? ABSENT : this.nodes.push(value) - 1)
    const list = (node: number): unknown[] => {
      const value = this.nodes[node]
      return Array.isArray(value) ? value : []
    }
    return {
      field: (node, name) => {
        const value = this.nodes[node]
        return handle(isRecord(value) ? value[this.text(name)] : undefined)
      },
      item: (node, index) => handle(list(node)[index]),
      size: (node) => list(node).length,
      numberAt: (node) => {
        const value = this.nodes[node]
        return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : NaN
      },
      isText: (node, text) => this.nodes[node] === this.text(text),
    }
  }

  private stateImports(): Imports[string] {
    return {
      isRestoring: () => this.visitor.isRestoring,
      enter: (name) => this.visitor.enter(this.text(name)),
      enterItem: (name, index) => this.visitor.enterItem(this.text(name), index),
      leave: () => this.visitor.leave(),
      has: (name) => this.visitor.has(this.text(name)),
      number: (name, value) => this.visitor.number(this.text(name), value),
      count: (name, value, most) => this.visitor.count(this.text(name), value, most),
      vector: (name, address, length) =>
        this.visitor.vector(this.text(name), this.doublesAt(address, length)),
      gappyVector: (name, address, length) =>
        this.visitor.gappyVector(this.text(name), this.doublesAt(address, length)),
      indices: (name, address, length, limit) =>
        this.visitor.indices(this.text(name), this.integersAt(address, length), limit),
    }
  }
}
