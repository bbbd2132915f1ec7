import type { Panel } from '../panel/panel.js'

/** Some rows of a panel made full: as in regression, an absent forecast counts as its row's median. */
export class FilledRows {
  /** The forecasters who answered any of the rows, in the order that `at` gives them. */
  readonly members: number[]
  /** Whether any forecast had to be filled in. */
  readonly hasGaps: boolean
  private readonly positions: Int32Array
  private readonly filled: Float64Array

  constructor(
    readonly panel: Panel,
    readonly rows: Int32Array,
  ) {
    const { starts, columns, forecasters } = panel
    const answers = new Int32Array(forecasters.length).fill(columns === null ? rows.length : 0)
    if (columns !== null) {
      for (const t of rows) for (let cell = starts[t]; cell < starts[t + 1]; cell++) answers[columns[cell]]++
    }
    this.members = forecasters.flatMap((_, j) => (answers[j] > 0 ? j : []))
    this.hasGaps = this.members.some((j) => answers[j] < rows.length)
    this.positions = new Int32Array(forecasters.length)
    this.members.forEach((j, position) => (this.positions[j] = position))
    this.filled = new Float64Array(this.members.length)
  }

  /** Row t of the panel, valid until the next call. */
  at(t: number): Float64Array {
    const { starts, columns, forecasts } = this.panel
    const present = forecasts.subarray(starts[t], starts[t + 1])
    if (columns === null || present.length === this.filled.length) return present
    const sorted = present.slice().sort()
    this.filled.fill((sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2)
    for (let i = 0; i < present.length; i++) this.filled[this.positions[columns[starts[t] + i]]] = present[i]
    return this.filled
  }
}
