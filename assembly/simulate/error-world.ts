import { Indices } from '../math/indices'
import { add, both, mulAdd } from '../math/simd'
import { Vector } from '../math/vector'
import { Plan } from '../plan'
import { Distribution, pick } from '../random/distribution'
import { Random } from '../random/random'
import { Correlation } from './correlation'
import { Group } from './group'
import { World } from './world'

function hasAbsences(groups: Plan): bool {
  for (let g = 0; g < groups.length; g++) if (groups.at(g).get('presence').exists) return true
  return false
}

/** actual = signal + shock; forecast = signal + bias + spread × noise (Zhao, equations 9 and 10). */
export class ErrorWorld extends World {
  private readonly level: f64
  private readonly signalScale: f64
  private readonly persistence: f64
  private readonly renewal: f64
  private readonly shock: Distribution
  private readonly noise: Distribution
  private readonly correlation: Correlation | null
  private readonly isTossedOnce: bool
  private readonly isFixed: bool
  private readonly groups: Group[] = []
  private readonly upTo: f64[] = []
  private readonly innovations: Vector
  private readonly biases: Vector
  private readonly spreads: Vector
  /** By period and forecaster. */
  private readonly unitNoise: Vector
  private readonly isAbsent: Indices
  /** The signal, standardised, in the last period made. */
  private state: f64 = 0

  constructor(plan: Plan) {
    super(plan, !hasAbsences(plan.get('groups')))
    const width = plan.integer('forecasters')
    const signal = plan.get('signal')
    this.level = signal.number('mean')
    this.signalScale = signal.number('scale')
    const persistence = signal.number('persistence')
    this.persistence = persistence
    this.renewal = sqrt(1 - persistence * persistence)
    this.shock = new Distribution(plan.get('shock'))
    this.noise = new Distribution(plan.get('noise'))
    this.correlation = plan.get('correlation').exists ? new Correlation(plan.get('correlation'), width) : null
    this.isTossedOnce = plan.is('assign', 'panel')
    this.isFixed = plan.is('assign', 'fixed')
    this.innovations = Vector.zeros(plan.integer('periods'))
    this.biases = Vector.zeros(width)
    this.spreads = Vector.zeros(width)
    this.unitNoise = Vector.zeros(width * plan.integer('periods'))
    this.isAbsent = Indices.ascending(width)
    const groups = plan.get('groups')
    for (let g = 0; g < groups.length; g++) {
      this.groups.push(new Group(groups.at(g), width))
      this.upTo.push(groups.at(g).number('upTo'))
    }
  }

  drawParameters(random: Random): void {
    const groups = this.groups
    const width = this.panel.width
    for (let g = 0; g < groups.length; g++) groups[g].size = 0
    let toss: f64 = 0
    for (let j = 0; j < width; j++) {
      if (this.isFixed) toss = (f64(j) + 0.5) / f64(width)
      else if (j == 0 || !this.isTossedOnce) toss = random.uniform()
      const group = groups[pick(this.upTo, toss)]
      group.members[group.size++] = j
    }
    for (let g = 0; g < groups.length; g++) if (groups[g].size > 0) groups[g].draw(random)
    const correlation = this.correlation
    if (correlation) correlation.draw(random)
  }

  generate(random: Random): void {
    const panel = this.panel
    const groups = this.groups
    const correlation = this.correlation
    random.fillNormal(this.innovations, panel.rows)
    this.shock.fill(panel.actual, panel.rows, random)
    this.noise.fill(this.unitNoise, panel.rows * panel.width, random)
    for (let t = 0; t < panel.rows;) {
      const noise = this.unitNoise.from(t * panel.width)
      if (correlation) correlation.apply(noise, t)
      // The periods up to the next event need nothing but the formula.
      let until = correlation || !panel.isBalanced ? t + 1 : panel.rows
      for (let g = 0; g < groups.length; g++) {
        if (groups[g].size > 0)
          until = min(until, groups[g].prepare(t, this.biases, this.spreads, noise, random))
      }
      this.makePeriods(t, until)
      for (let g = 0; g < groups.length; g++)
        if (groups[g].size > 0) groups[g].addShock(panel.forecasts.from(panel.starts[t]), random)
      if (!panel.isBalanced) this.dropAbsent(t, random)
      t = until
    }
  }

  private makePeriods(from: i32, to: i32): void {
    const width = this.panel.width
    const actual = this.panel.actual
    const innovations = this.innovations
    const biases = this.biases
    const spreads = this.spreads
    const persistence = this.persistence
    const renewal = this.renewal
    let state = this.state
    let noise = this.unitNoise.from(from * width)
    let out = this.panel.forecasts.from(this.panel.starts[from])
    for (let t = from; t < to; t++, noise = noise.from(width), out = out.from(width)) {
      state = t == 0 ? innovations[t] : persistence * state + renewal * innovations[t]
      const signal = this.signalScale * state + this.level
      actual[t] = signal + actual[t]
      for (let j = 0; j < width; j += 2)
        out.setPair(j, add(mulAdd(spreads.pair(j), noise.pair(j), biases.pair(j)), both(signal)))
    }
    this.state = state
  }

  /** If everyone would be absent, one forecaster chosen at random answers. */
  private dropAbsent(t: i32, random: Random): void {
    const panel = this.panel
    const isAbsent = this.isAbsent
    for (let g = 0; g < this.groups.length; g++) this.groups[g].markAbsent(isAbsent, t, random)
    let absent = 0
    for (let j = 0; j < panel.width; j++) absent += isAbsent[j]
    if (absent == panel.width) isAbsent[i32(random.uniform() * f64(panel.width))] = 0
    const start = panel.starts[t]
    let cell = start
    for (let j = 0; j < panel.width; j++) {
      if (isAbsent[j]) continue
      panel.forecasts[cell] = panel.forecasts[start + j]
      panel.columns[cell++] = j
    }
    panel.starts[t + 1] = cell
  }
}
