import { Errors } from './errors'
import { Packs, greater, lesser } from './pack'

/** Each row's errors in ascending order, by Batcher's merge exchange, which never branches on the data. */
export class SortedErrors {
  readonly values: Packs
  /** Positions in a row, two for each comparison. */
  private readonly network: i32[] = []

  constructor(private readonly errors: Errors) {
    const n = errors.width
    const top = n > 1 ? 1 << (31 - clz(n - 1)) : 0
    this.values = errors.newTable()
    // Knuth, The Art of Computer Programming, Algorithm 5.2.2M.
    for (let p = top; p > 0; p >>= 1) {
      for (let q = top, r = 0, d = p; d > 0; d = q - p, q >>= 1, r = p) {
        for (let i = 0; i < n - d; i++) {
          if ((i & p) != r) continue
          this.network.push(i)
          this.network.push(i + d)
        }
      }
    }
  }

  derive(): void {
    const network = this.network
    const values = this.values
    const width = this.errors.width
    const cells = this.errors.length * this.errors.stride
    memory.copy(values.address, this.errors.current.address, usize(cells) << 4)
    // Each comparison is read once for all the stretch's rows.
    for (let c = 0, end = network.length; c < end; c += 2) {
      const lows = values.from(network[c])
      const highs = values.from(network[c + 1])
      for (let i = 0; i < cells; i += width) {
        const a = lows[i]
        const b = highs[i]
        lows[i] = lesser(a, b)
        highs[i] = greater(a, b)
      }
    }
  }
}
