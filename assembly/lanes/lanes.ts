import { Panel } from '../drivers/panel'
import { Loss, LossKind, lossKindOf } from '../parts/loss'
import { Plan } from '../plan'
import { LaneAfter } from './after'
import { LaneMean, LaneMethod } from './lane-method'
import { LaneRecords } from './records'
import { LaneSancetta } from './sancetta'
import { Tables } from './tables'
import { LaneTrimmed, SortedErrors } from './trimmed'

/** Beyond this the tables fall out of the cache, and the general kernels do as well. */
const MOST_CELLS = 200000
/** Keeps the tables of a long sweep within memory. */
const MOST_METHOD_CELLS = 20000000

/**
 * The replication loop's fast path: the commonest methods on full panels with no delay, with a
 * replication in each SIMD lane. No lane is wasted on an odd width, no sum runs across lanes, and
 * a method runs through all the periods in one call. A lane that meets a degenerate case is
 * marked, and the driver replays it on the general kernels.
 */
export class Lanes {
  readonly methods: LaneMethod[] = []
  private readonly tables: Tables
  private sorted: SortedErrors | null = null

  static suit(panel: Panel, delay: i32, methodCount: i32): bool {
    const cells = panel.rows * panel.width
    return panel.isBalanced && delay == 1 && cells <= MOST_CELLS && cells * methodCount <= MOST_METHOD_CELLS
  }

  constructor(panel: Panel) {
    this.tables = new Tables(panel)
  }

  /** False if the method has no lane kernel. */
  add(plan: Plan): bool {
    const method = this.build(plan)
    if (method) this.methods.push(method)
    return method !== null
  }

  load(panel: Panel, lane: i32): void {
    this.tables.load(panel, lane)
  }

  run(): void {
    const sorted = this.sorted
    this.tables.derive()
    if (sorted) sorted.derive()
    for (let k = 0; k < this.methods.length; k++) this.methods[k].run()
  }

  isSpoilt(lane: i32): bool {
    return ((i64x2.bitmask(this.tables.isSpoilt) >> lane) & 1) == 1
  }

  private build(plan: Plan): LaneMethod | null {
    const tables = this.tables
    if (plan.is('method', 'mean')) return new LaneMean(tables)
    if (plan.is('method', 'median') || plan.is('method', 'trimmed') || plan.is('method', 'winsorized')) {
      if (!this.sorted) this.sorted = new SortedErrors(tables)
      return new LaneTrimmed(plan, tables, changetype<SortedErrors>(this.sorted))
    }
    const kind = lossKindOf(plan)
    if (plan.is('method', 'sancetta')) {
      const isPlain = kind == LossKind.Squared && plan.number('eta') > 0 && plan.number('gamma') >= 1e-6
      return isPlain ? new LaneSancetta(plan, tables) : null
    }
    if (plan.get('discount').exists || kind == LossKind.Percentage) return null
    if (plan.is('method', 'after')) {
      const isPlain =
        plan.is('scale', 'current') && !plan.flag('forget') && (kind != LossKind.L210 || plan.get('m').exists)
      return isPlain ? new LaneAfter(plan, tables) : null
    }
    const isBest = plan.is('method', 'top') && plan.number('count') == 1
    const isInverse =
      plan.is('method', 'inverse-mse') && plan.number('power') == 1 && plan.number('smoothing') == 0
    return (isBest || isInverse) && !new Loss(kind, plan, 0).isDerived ? new LaneRecords(plan, tables) : null
  }
}
