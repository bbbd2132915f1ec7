import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Random } from '../random/random'
import { World } from './world'

/** Two factors, each forecaster's noise, and the outcome's shock. */
const NORMALS = 5

class Factor {
  readonly mean: f64
  readonly scale: f64
  readonly noiseScale: f64
  readonly slope: f64

  constructor(plan: Plan) {
    this.mean = plan.number('mean')
    this.scale = plan.number('scale')
    this.noiseScale = plan.number('noiseScale')
    this.slope = plan.number('slope')
  }
}

/** The outcome follows one of two factors, and each forecaster sees one (Timmermann, equation 30). */
export class RegimeWorld extends World {
  private readonly probability: f64
  private readonly persistence: f64
  private readonly correlation: f64
  private readonly shockScale: f64
  private readonly first: Factor
  private readonly second: Factor
  private readonly normals: Vector

  constructor(plan: Plan) {
    super(plan, true)
    this.probability = plan.number('probability')
    this.persistence = plan.number('persistence')
    this.correlation = plan.number('correlation')
    this.shockScale = plan.number('shockScale')
    this.first = new Factor(plan.get('factors').at(0))
    this.second = new Factor(plan.get('factors').at(1))
    this.normals = Vector.zeros(NORMALS)
  }

  drawParameters(_random: Random): void {}

  generate(random: Random): void {
    const panel = this.panel
    const first = this.first
    const second = this.second
    const z = this.normals
    const own = sqrt(1 - this.correlation * this.correlation)
    let chance = this.probability
    for (let t = 0; t < panel.rows; t++) {
      const isFirst = random.uniform() < chance
      chance = this.probability + this.persistence * (f64(isFirst) - this.probability)
      random.fillNormal(z, NORMALS)
      const f1 = first.mean + first.scale * z[0]
      const f2 = second.mean + second.scale * (this.correlation * z[0] + own * z[1])
      panel.forecasts[2 * t] = first.slope * (f1 + first.noiseScale * z[2])
      panel.forecasts[2 * t + 1] = second.slope * (f2 + second.noiseScale * z[3])
      panel.actual[t] = (isFirst ? f1 : f2) + this.shockScale * z[4]
    }
  }
}
