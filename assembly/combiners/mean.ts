import { fill } from '../math/vector'
import { Row } from '../parts/row'
import { Memoryless } from './combiner'

export class Mean extends Memoryless {
  protected forecast(row: Row): f64 {
    return row.mean()
  }

  protected weigh(row: Row): void {
    fill(this.weights, 1 / f64(row.count), row.count)
  }
}
