import { BlendcastError, EngineError } from '../../errors.js'
import { isRecord } from '../../validate.js'
import { isRefusal, refusal } from '../refusals.js'
import { StateSaver, type StateVisitor } from '../state.js'
import { load, type Imports, type Loaded } from './load.js'

/** The functions of assembly/index.ts. Objects are addresses; plans come from `Core.lend`. */
export interface CoreExports {
  emptyHeap(): void
  heapTop(): number
  createPanel(rows: number, width: number, cells: number): number
  runBacktest(job: number, panel: number): void
  runSimulation(job: number, first: number, count: number): void
  runSample(job: number): void
  createTable(cells: number): number
  runBootstrap(job: number, table: number): void
  createStream(plan: number, width: number): number
  streamPredict(stream: number): number
  streamUpdate(stream: number, actual: number): void
  streamExplain(stream: number): void
  streamVisit(stream: number): void
}

const ABSENT = -1

/** One WebAssembly instance, and the host's side of assembly/plan.ts, state.ts and publish.ts. */
export class Core {
  readonly exports: CoreExports
  private readonly loaded: Loaded<CoreExports>
  private readonly texts = new Map<number, string>()
  private readonly published = new Map<string, number[]>()
  private nodes: unknown[] = []
  private visitor: StateVisitor = new StateSaver()
  private wholeMemory: Float64Array = new Float64Array(0)

  constructor() {
    this.loaded = load<CoreExports>({
      env: { abort: (message) => this.abort(this.text(message)) },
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

  private abort(message: string): never {
    throw isRefusal(message) ? refusal(message) : new WebAssembly.RuntimeError(message)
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

/** What to throw for anything that came out of a call into WebAssembly. */
export function asTypedError(cause: unknown): BlendcastError {
  if (cause instanceof BlendcastError) return cause
  const detail = cause instanceof Error ? cause.message : String(cause)
  return new EngineError(`The WebAssembly engine failed (${detail}). This is a fault in blendcast.`, {
    cause,
  })
}
