import { Panel } from '../drivers/panel'
import { snapPair } from '../math/rounding'
import { Pair, add, both, div, isBelow, lesser, second, first, sub } from '../math/simd'
import { Vector, addScaled, copy, fill } from '../math/vector'
import { Loss, LossKind } from '../parts/loss'
import { Plan } from '../plan'

/** A record this close to perfect is left to the general kernels, which know what to do with one. */
const NEARLY_PERFECT: f64 = 1e-100

/** 1 over each forecaster's mean loss in the window that ends with each period. */
export class Precisions {
  readonly values: Vector

  constructor(
    readonly loss: Loss,
    readonly window: i32,
    cells: i32,
  ) {
    this.values = Vector.uninitialised(cells)
  }
}

/**
 * Two replications of a full panel, one in each lane, laid out by period, forecaster and lane,
 * with the tables that methods share. A row of a table is `stride` doubles.
 */
export class Tables {
  readonly periods: i32
  readonly width: i32
  readonly stride: i32
  /** With a row of zeros after the last period, so that a kernel may always look one row on. */
  readonly errors: Vector
  /** Set in a lane that met something which only the general kernels handle. */
  isSpoilt: Pair = both(0)
  private readonly losses: Loss[] = []
  private readonly precisions: Precisions[] = []
  private readonly running: Vector

  constructor(panel: Panel) {
    this.periods = panel.rows
    this.width = panel.width
    this.stride = 2 * panel.width
    this.errors = Vector.zeros(2 * panel.width * (panel.rows + 1))
    this.running = Vector.zeros(2 * panel.width)
  }

  @inline rowOf(table: Vector, t: i32): Vector {
    return table.from(t * this.stride)
  }

  spoil(lanes: Pair): void {
    this.isSpoilt = v128.or(this.isSpoilt, lanes)
  }

  /** Asks for a table, to be filled by `derive`. */
  precisionsOf(kind: LossKind, plan: Plan): Precisions {
    const cells = this.stride * this.periods
    const window = plan.integer('window') > 0 ? min(plan.integer('window'), this.periods) : this.periods
    const wanted = new Loss(kind, plan, 0)
    let k = 0
    while (k < this.losses.length && !this.losses[k].equals(wanted)) k++
    if (k == this.losses.length) this.losses.push(new Loss(kind, plan, cells))
    for (let p = 0; p < this.precisions.length; p++) {
      if (this.precisions[p].loss === this.losses[k] && this.precisions[p].window == window)
        return this.precisions[p]
    }
    const precisions = new Precisions(this.losses[k], window, cells)
    this.precisions.push(precisions)
    return precisions
  }

  load(panel: Panel, lane: i32): void {
    const width = this.width
    for (let t = 0; t < this.periods; t++) {
      const actual = panel.actual[t]
      const forecasts = panel.forecasts.from(t * width)
      const out = this.rowOf(this.errors, t).from(lane)
      for (let j = 0; j < width; j += 2) {
        const errors = snapPair(sub(both(actual), forecasts.pair(j)), actual)
        out[2 * j] = first(errors)
        // With an odd width this spills into the next row, which is written after it.
        out[2 * j + 2] = second(errors)
      }
    }
    this.rowOf(this.errors, this.periods)[lane] = 0
  }

  derive(): void {
    this.isSpoilt = both(0)
    for (let k = 0; k < this.losses.length; k++)
      this.losses[k].evaluate(this.errors, this.stride * this.periods, NaN)
    for (let p = 0; p < this.precisions.length; p++) this.fillPrecisions(this.precisions[p])
  }

  /** By blocks, as in parts/record.ts: the tail of the last block plus the head of this one. */
  private fillPrecisions(precisions: Precisions): void {
    const losses = precisions.loss.values
    const window = precisions.window
    const stride = this.stride
    const running = this.running
    let lowest = both(Infinity)
    if (window == 1) {
      const out = precisions.values
      for (let i = 0, cells = stride * this.periods; i < cells; i += 2) {
        lowest = lesser(lowest, losses.pair(i))
        out.setPair(i, div(both(1), losses.pair(i)))
      }
    }
    for (let start = 0; window > 1 && start < this.periods; start += window) {
      const end = min(start + window, this.periods)
      fill(running, 0, stride)
      for (let t = start + window - 1; t >= start; t--) {
        if (t < end) copy(this.rowOf(precisions.values, t), running, stride)
        if (start > 0) addScaled(running, this.rowOf(losses, t - window), 1, stride)
      }
      fill(running, 0, stride)
      for (let t = start; t < end; t++) {
        const latest = this.rowOf(losses, t)
        const out = this.rowOf(precisions.values, t)
        const count = both(f64(min(t + 1, window)))
        for (let i = 0; i < stride; i += 2) {
          const head = add(running.pair(i), latest.pair(i))
          const total = add(head, out.pair(i))
          running.setPair(i, head)
          lowest = lesser(lowest, total)
          out.setPair(i, div(count, total))
        }
      }
    }
    this.spoil(isBelow(lowest, both(NEARLY_PERFECT)))
  }
}
