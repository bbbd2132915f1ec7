import { FastPath } from '../drivers/fast-path'
import { Panel } from '../drivers/panel'
import { Vector } from '../math/vector'
import { Loss, LossKind, isModerate, lossKindOf } from '../parts/loss'
import { Plan } from '../plan'
import { LaneAfter } from './after'
import { Errors, STRETCH } from './errors'
import { Losses } from './losses'
import { LaneMean, LaneMethod } from './method'
import { LANES } from './pack'
import { LaneBest, LaneInverse } from './records'
import { LaneSancetta } from './sancetta'
import { Tables } from './tables'
import { LaneTrimmed } from './trimmed'

/** A narrow panel's rows are too short to keep the processor busy, so more groups run together. A power of 2. */
function groupsFor(width: i32): i32 {
  return width <= 6 ? 16 / LANES : width <= 12 ? 4 : width <= 48 ? 2 : 1
}

/** The commonest methods with a replication in each SIMD lane: no lane is wasted, and no sum runs across lanes. */
export class Lanes extends FastPath {
  private readonly methods: LaneMethod[] = []
  private readonly tables: Tables

  constructor(panel: Panel) {
    super(LANES * groupsFor(panel.width))
    this.tables = new Tables(new Errors(panel, groupsFor(panel.width)))
  }

  add(plan: Plan, out: Vector): bool {
    const method = this.build(plan, out)
    if (method) this.methods.push(method)
    return method !== null
  }

  load(panel: Panel, replication: i32): void {
    this.tables.errors.load(panel, replication)
  }

  run(): void {
    const methods = this.methods
    for (let first = 0; first < this.tables.errors.periods; first += STRETCH) {
      this.tables.moveTo(first)
      for (let k = 0; k < methods.length; k++) {
        if (first == 0) methods[k].start()
        methods[k].advance()
      }
    }
  }

  isSpoilt(replication: i32): bool {
    return this.tables.errors.isSpoilt(replication)
  }

  private build(plan: Plan, out: Vector): LaneMethod | null {
    const tables = this.tables
    if (plan.is('method', 'mean')) return new LaneMean(tables.errors, out)
    if (plan.is('method', 'median') || plan.is('method', 'trimmed') || plan.is('method', 'winsorized'))
      return new LaneTrimmed(plan, tables, out)
    const kind = lossKindOf(plan)
    if (plan.is('method', 'sancetta')) {
      const isPlain =
        kind == LossKind.Squared && isModerate(plan.number('eta')) && plan.number('gamma') >= 1e-6
      return isPlain ? new LaneSancetta(plan, tables.errors, out) : null
    }
    if (plan.get('discount').exists) return null
    if (plan.is('method', 'after')) {
      const scale = new Loss(kind == LossKind.L210 ? kind : LossKind.Squared, plan, 0)
      const isPlain = plan.is('scale', 'current') && !plan.flag('forget') && isModerate(plan.number('lambda'))
      return isPlain && Losses.suit(scale) ? new LaneAfter(plan, scale, tables, out) : null
    }
    const loss = new Loss(kind, plan, 0)
    if (!Losses.suit(loss)) return null
    if (plan.is('method', 'top') && plan.number('count') == 1)
      return new LaneBest(loss, plan.integer('window'), tables, out)
    const isInverse =
      plan.is('method', 'inverse-mse') && plan.number('power') == 1 && plan.number('smoothing') == 0
    return isInverse ? new LaneInverse(loss, plan.integer('window'), tables, out) : null
  }
}
