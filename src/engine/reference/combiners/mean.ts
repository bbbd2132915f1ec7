import type { Row } from '../parts/row.js'
import { Memoryless } from './combiner.js'

export class Mean extends Memoryless {
  protected weigh(row: Row): void {
    this.weights.fill(1 / row.count)
  }
}
