import { Panel } from '../drivers/panel'
import { snapPair } from '../math/rounding'
import { both, sub } from '../math/simd'
import { IS_SINGLE, LANES, Pack, Packs, add, all, greater, isAtMost, lesser, magnitude, mul } from './pack'

/** Periods in a stretch: few enough for the tables derived from them to stay in the nearest cache. */
export const STRETCH = 8

/** Errors of a size outside these bounds are left to the general kernels, since their squares would not fit. */
const LARGEST: f64 = IS_SINGLE ? 1e9 : 1e50
const SMALLEST: f64 = 1 / LARGEST

/**
 * The forecasters' errors in a batch of replications, which the methods work through a stretch at
 * a time. A group is the replications that share a pack. A row is a group's forecasters in one
 * period, and tables are laid out by period, group and forecaster.
 */
export class Errors {
  readonly periods: i32
  readonly width: i32
  /** Packs in one period. */
  readonly stride: i32
  /** The stretch under way. */
  first: i32 = 0
  length: i32 = 0
  rows: i32 = 0
  /** Of each row in the stretch. */
  readonly means: Packs
  readonly lowest: Packs
  readonly highest: Packs
  /** With a period of zeros after the last, so that a kernel may always look one period on. */
  private readonly values: Packs
  /** By group. Cleared in a lane that met something which only the general kernels handle. */
  private readonly isSound: Packs

  constructor(
    panel: Panel,
    readonly groups: i32,
  ) {
    this.periods = panel.rows
    this.width = panel.width
    this.stride = groups * panel.width
    this.means = Packs.zeros(STRETCH * groups)
    this.lowest = Packs.zeros(STRETCH * groups)
    this.highest = Packs.zeros(STRETCH * groups)
    this.values = Packs.zeros(groups * panel.width * (panel.rows + 1))
    this.isSound = Packs.zeros(groups)
  }

  /** Has room for a stretch. */
  newTable(): Packs {
    return Packs.zeros(STRETCH * this.stride)
  }

  /** The stretch's errors, and those after it. */
  @inline get current(): Packs {
    return this.values.from(this.first * this.stride)
  }

  /** Leaves a group's other lanes to the general kernels. */
  @inline require(group: i32, condition: Pack): void {
    this.isSound[group] = v128.and(this.isSound[group], condition)
  }

  isSpoilt(replication: i32): bool {
    return load<u8>(this.isSound.address + replication * (16 / LANES)) == 0
  }

  /** The errors are taken in double precision, so that a high level costs them no digits. */
  load(panel: Panel, replication: i32): void {
    const width = this.width
    const step = usize(this.stride) << 4
    let row = this.values.from((replication / LANES) * width).address + (replication % LANES) * (16 / LANES)
    for (let t = 0, periods = this.periods; t < periods; t++, row += step) {
      const actual = panel.actual[t]
      const forecasts = panel.forecasts.from(t * width)
      for (let j = 0; j < width; j += 2) {
        const errors = snapPair(sub(both(actual), forecasts.pair(j)), actual)
        const cell = row + (usize(j) << 4)
        if (IS_SINGLE) {
          const rounded = f32x4.demote_f64x2_zero(errors)
          v128.store32_lane(cell, rounded, 0)
          if (j + 1 < width) v128.store32_lane(cell + 16, rounded, 1)
        } else {
          v128.store64_lane(cell, errors, 0)
          if (j + 1 < width) v128.store64_lane(cell + 16, errors, 1)
        }
      }
    }
  }

  moveTo(first: i32): void {
    const width = this.width
    const groups = this.groups
    const perForecaster = all(1 / f64(width))
    this.first = first
    this.length = min(STRETCH, this.periods - first)
    this.rows = this.length * groups
    if (first == 0) this.isSound.fill(i32x4.splat(-1), groups)
    let errors = this.current
    for (let r = 0, rows = this.rows; r < rows; r++, errors = errors.from(width)) {
      let total = all(0)
      let low = errors[0]
      let high = low
      for (let j = 0; j < width; j++) {
        total = add(total, errors[j])
        low = lesser(low, errors[j])
        high = greater(high, errors[j])
      }
      this.means[r] = mul(total, perForecaster)
      this.lowest[r] = low
      this.highest[r] = high
      const size = greater(magnitude(low), high)
      this.require(r & (groups - 1), v128.and(isAtMost(all(SMALLEST), size), isAtMost(size, all(LARGEST))))
    }
  }
}
