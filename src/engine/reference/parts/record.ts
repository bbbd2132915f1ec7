import type { StateVisitor } from '../../state.js'
import { Discount, type MemoryPlan } from './discount.js'
import { History } from './history.js'
import type { Row } from './row.js'

/** A record whose rows together weigh less than this is forgotten. */
const FORGOTTEN = 1e-100

/** Each forecaster's discounted mean of some value. A window is summed afresh at every row. */
export class Record {
  readonly discount: Discount
  /** Packed, after `read`. NaN for a forecaster with no record. */
  readonly means: Float64Array
  private readonly sums: Float64Array
  private readonly masses: Float64Array
  private readonly history: History | undefined

  constructor(plan: MemoryPlan, width: number) {
    this.discount = new Discount(plan)
    this.means = new Float64Array(width)
    this.sums = new Float64Array(width)
    this.masses = new Float64Array(width)
    this.history = plan.window === undefined ? undefined : new History(width, plan.window)
  }

  /** `values` are packed like the row. */
  add(row: Row, values: Float64Array): void {
    const decay = this.discount.advance()
    if (this.history !== undefined) {
      this.history.push(row, values, decay)
      this.sumWindow(this.history)
      return
    }
    this.rescale(decay)
    for (let i = 0; i < row.count; i++) {
      this.sums[row.columns[i]] += values[i]
      this.masses[row.columns[i]] += 1
    }
  }

  /** Fills `means` for those present, and returns how many of them have a record. */
  read(row: Row): number {
    let known = 0
    for (let i = 0; i < row.count; i++) {
      const mass = this.masses[row.columns[i]]
      this.means[i] = mass > FORGOTTEN ? this.sums[row.columns[i]] / mass : NaN
      if (mass > FORGOTTEN) known++
    }
    return known
  }

  /** Like `read`, but a newcomer gets the average record of the others. False if nobody has one. */
  readNeutral(row: Row): boolean {
    const known = this.read(row)
    if (known === row.count) return true
    let total = 0
    for (let i = 0; i < row.count; i++) if (!Number.isNaN(this.means[i])) total += this.means[i]
    this.replaceUnknown(row, total / known)
    return known > 0
  }

  /** A forecaster's discounted sum, the latest row counting once. */
  sumOf(column: number): number {
    return this.sums[column]
  }

  replaceUnknown(row: Row, value: number): void {
    for (let i = 0; i < row.count; i++) if (Number.isNaN(this.means[i])) this.means[i] = value
  }

  visit(state: StateVisitor, name: string): void {
    state.enter(name)
    const factor = this.discount.visit(state)
    if (this.history === undefined) {
      state.vector('sums', this.sums)
      state.vector('ownMass', this.masses)
      const sharedMass = state.number('sharedMass', 0)
      for (let j = 0; j < this.masses.length; j++) this.masses[j] += sharedMass
      this.rescale(factor)
    } else {
      this.history.visit(state, this.discount.rows, false)
      this.history.rescale(factor)
      this.sumWindow(this.history)
    }
    state.leave()
  }

  private rescale(factor: number): void {
    if (factor === 1) return
    for (let j = 0; j < this.sums.length; j++) {
      this.sums[j] *= factor
      this.masses[j] *= factor
    }
  }

  private sumWindow(history: History): void {
    const { sums, masses } = this
    sums.fill(0)
    masses.fill(0)
    for (const { values, weight } of history.entries) {
      for (let j = 0; j < values.length; j++) {
        if (Number.isNaN(values[j])) continue
        sums[j] += weight * values[j]
        masses[j] += weight
      }
    }
  }
}
