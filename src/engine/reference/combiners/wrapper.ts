import type { StateVisitor } from '../../state.js'
import type { Row } from '../parts/row.js'
import { Combiner } from './combiner.js'

/** A method that hands another one rows of its own making. */
export abstract class Wrapper extends Combiner {
  constructor(
    width: number,
    protected inner: Combiner,
  ) {
    super(width)
  }

  update(row: Row): void {
    const translated = this.translate(row)
    translated.actual = row.actual
    this.inner.update(translated)
  }

  visit(state: StateVisitor): void {
    state.enter('of')
    this.inner.visit(state)
    state.leave()
  }

  /** The row as the inner method sees it. */
  protected abstract translate(row: Row): Row

  /** Takes the inner method's weights; a wrapper that changes the row then translates them back. */
  protected weigh(row: Row): void {
    const { inner } = this
    inner.predict(this.translate(row))
    if (inner.width === this.width) this.weights.set(inner.weights)
    this.intercept = inner.intercept
    this.isEstimated = inner.isEstimated
  }
}
