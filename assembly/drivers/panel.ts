import { allocate } from '../heap'
import { Indices } from '../math/indices'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { publishAddress } from '../publish'

/** The packed rows of src/panel/panel.ts, which the host copies in. */
export class Panel {
  readonly actual: Vector
  readonly starts: Indices
  readonly forecasts: Vector
  /** When every row is full, one row's columns serve them all. */
  readonly columns: Indices

  constructor(
    readonly rows: i32,
    readonly width: i32,
    cells: i32,
    readonly isBalanced: bool,
  ) {
    this.actual = Vector.uninitialised(rows)
    this.starts = changetype<Indices>(allocate(u64(rows + 1) << 2))
    this.forecasts = Vector.uninitialised(cells)
    this.columns = isBalanced ? Indices.ascending(width) : changetype<Indices>(allocate(u64(cells) << 2))
  }

  /** Points `row` at row t's forecasts. False if there are none. */
  @inline show(row: Row, t: i32): bool {
    const start = this.starts[t]
    row.count = this.starts[t + 1] - start
    row.forecasts = this.forecasts.from(start)
    row.columns = this.isBalanced ? this.columns : this.columns.from(start)
    row.renew()
    return row.count > 0
  }

  publish(): void {
    publishAddress('actual', this.actual.address)
    publishAddress('starts', this.starts.address)
    publishAddress('forecasts', this.forecasts.address)
    publishAddress('columns', this.columns.address)
  }
}

export function createPanel(rows: i32, width: i32, cells: i32): Panel {
  const panel = new Panel(rows, width, cells, i64(cells) == i64(rows) * width)
  panel.publish()
  return panel
}
