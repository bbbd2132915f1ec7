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
  private readonly isBalanced: bool

  constructor(
    readonly rows: i32,
    readonly width: i32,
    cells: i32,
  ) {
    const isBalanced = i64(cells) == i64(rows) * width
    this.actual = Vector.uninitialised(rows)
    this.starts = changetype<Indices>(allocate(u64(rows + 1) << 2))
    this.forecasts = Vector.uninitialised(cells)
    this.columns = isBalanced ? Indices.ascending(width) : changetype<Indices>(allocate(u64(cells) << 2))
    this.isBalanced = isBalanced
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
}

export function createPanel(rows: i32, width: i32, cells: i32): Panel {
  const panel = new Panel(rows, width, cells)
  publishAddress('actual', panel.actual.address)
  publishAddress('starts', panel.starts.address)
  publishAddress('forecasts', panel.forecasts.address)
  publishAddress('columns', panel.columns.address)
  return panel
}
