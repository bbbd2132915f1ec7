import { InputError } from '../errors.js'
import { isRecord, quote } from '../validate.js'

/** A kernel's state as JSON: numbers and lists under names, with no trace of memory layout. */
export type StateTree = Record<string, unknown>

/**
 * A kernel lists its state once, to one of these, and that either saves or restores it. Scalars
 * are returned and vectors are changed in place. Both engines use the same names, except under
 * `exact`: what one engine needs to resume bit for bit, and can be rebuilt from the rest.
 */
export interface StateVisitor {
  readonly isRestoring: boolean
  enter(name: string): void
  /** Enters an item of a list. */
  enterItem(name: string, index: number): void
  leave(): void
  /** Always true when saving. */
  has(name: string): boolean
  number(name: string, value: number): number
  /** A whole number from 0 to `most`. */
  count(name: string, value: number, most: number): number
  vector(name: string, values: Float64Array): void
  /** A vector with NaN for the absent, who are saved as null. */
  gappyVector(name: string, values: Float64Array): void
  /** Distinct whole numbers below `limit`. */
  indices(name: string, values: Int32Array, limit: number): void
}

export class StateSaver implements StateVisitor {
  readonly isRestoring = false
  readonly tree: StateTree = {}
  private readonly parents: StateTree[] = []
  private node = this.tree

  enter(name: string): void {
    this.descend((this.node[name] = {}))
  }

  enterItem(name: string, index: number): void {
    const list = (this.node[name] ??= []) as StateTree[]
    this.descend((list[index] = {}))
  }

  leave(): void {
    this.node = this.parents.pop() ?? this.tree
  }

  has(): boolean {
    return true
  }

  number(name: string, value: number): number {
    // Adding 0 turns -0, which JSON cannot hold, into 0.
    this.node[name] = value + 0
    return value
  }

  count(name: string, value: number): number {
    return this.number(name, value)
  }

  vector(name: string, values: Float64Array | Int32Array): void {
    const list: (number | null)[] = []
    for (const value of values) list.push(Number.isNaN(value) ? null : value + 0)
    this.node[name] = list
  }

  gappyVector(name: string, values: Float64Array): void {
    this.vector(name, values)
  }

  indices(name: string, values: Int32Array): void {
    this.vector(name, values)
  }

  private descend(child: StateTree): void {
    this.parents.push(this.node)
    this.node = child
  }
}

/** Checks each value as it is read, so that damaged state gives an error and never a trap. */
export class StateRestorer implements StateVisitor {
  readonly isRestoring = true
  private readonly parents: StateTree[] = []
  private readonly path = ['state']

  constructor(private node: StateTree) {}

  enter(name: string): void {
    this.descend(name, this.node[name])
  }

  enterItem(name: string, index: number): void {
    const list = this.node[name]
    this.descend(`${name}[${index}]`, Array.isArray(list) ? list[index] : undefined)
  }

  leave(): void {
    this.node = this.parents.pop() ?? this.node
    this.path.pop()
  }

  has(name: string): boolean {
    return this.node[name] !== undefined
  }

  number(name: string): number {
    const value = this.node[name]
    if (!Number.isFinite(value)) throw this.damaged(name, `must be a number, not ${quote(value)}`)
    return value as number
  }

  count(name: string, _value: number, most: number): number {
    const value = this.number(name)
    if (!isWithin(value, most))
      throw this.damaged(name, `must be a whole number from 0 to ${most}, not ${value}`)
    return value
  }

  vector(name: string, values: Float64Array): void {
    values.set(this.list(name, values.length, 'numbers', Number.isFinite))
  }

  gappyVector(name: string, values: Float64Array): void {
    const list = this.list(
      name,
      values.length,
      'numbers or nulls',
      (item) => item === null || Number.isFinite(item),
    )
    if (!list.some(Number.isFinite)) throw this.damaged(name, 'has no values')
    values.set(list.map((item: number | null) => item ?? NaN))
  }

  indices(name: string, values: Int32Array, limit: number): void {
    const list = this.list(name, values.length, `whole numbers below ${limit}`, (item) =>
      isWithin(item, limit - 1),
    )
    if (new Set(list).size < list.length) throw this.damaged(name, 'repeats a value')
    values.set(list)
  }

  private list(name: string, length: number, items: string, isItem: (item: unknown) => boolean): number[] {
    const list = this.node[name]
    if (Array.isArray(list) && list.length === length && Array.from(list).every(isItem))
      return list as number[]
    throw this.damaged(name, `must be a list of ${length} ${items}`)
  }

  private descend(name: string, child: unknown): void {
    if (!isRecord(child)) throw this.damaged(name, `must be an object, not ${quote(child)}`)
    this.parents.push(this.node)
    this.path.push(name)
    this.node = child
  }

  private damaged(name: string, problem: string): InputError {
    const place = `saved combiner, ${[...this.path, name].join('.')}`
    return new InputError(place, problem, 'The state is damaged: restore an earlier copy, or learn it again')
  }
}

function isWithin(value: unknown, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most
}
