import { Row } from '../parts/row'
import * as state from '../state'
import { Combiner } from './combiner'

/** A method that hands another one rows of its own making. */
export abstract class Wrapper extends Combiner {
  constructor(
    width: i32,
    protected readonly inner: Combiner,
  ) {
    super(width)
  }

  visit(): void {
    state.enter('of')
    this.inner.visit()
    state.leave()
  }

  /** The row as the inner method sees it. */
  protected abstract translate(row: Row): Row

  protected forecast(row: Row): f64 {
    const forecast = this.inner.predict(this.translate(row))
    this.isEstimated = this.inner.isEstimated
    return forecast
  }

  protected learn(row: Row): void {
    const actual = row.actual
    const translated = this.translate(row)
    translated.actual = actual
    this.inner.update(translated)
  }

  protected reset(): void {
    this.inner.restart()
  }
}
