import { Panel } from '../drivers/panel'
import { Plan } from '../plan'
import { Random } from '../random/random'

/** Makes panels in two steps: a draw of the parameters, then any number of repeats given them. */
export abstract class World {
  readonly panel: Panel

  constructor(plan: Plan, isBalanced: bool) {
    const periods = plan.integer('periods')
    const width = plan.integer('forecasters')
    const panel = new Panel(periods, width, periods * width, isBalanced)
    for (let t = 0; t <= periods; t++) panel.starts[t] = t * width
    this.panel = panel
  }

  abstract drawParameters(random: Random): void

  /** Overwrites `panel`. Every row gets an outcome and at least one forecast. */
  abstract generate(random: Random): void
}
