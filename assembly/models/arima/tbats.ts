import { Cholesky } from '../../math/cholesky'
import { exp2 } from '../../math/exp'
import { Matrix } from '../../math/matrix'
import { both, mul, sub } from '../../math/simd'
import { Vector, addScaled, copy, dot, scale } from '../../math/vector'
import { Numbers } from '../../numbers'
import { Objective, downhillSimplex } from './downhill-simplex'
import { ARMA, LAMBDA, TbatsFilter } from './tbats-filter'
import { TbatsStability } from './tbats-stability'

// The kernels are described in src/engine/reference/models/arima/tbats.ts.

const DEPENDENT: f64 = 1e-10
const NEARLY_LOG: f64 = 1e-6
const LEAST_MEAN_SQUARE: f64 = 1e-26

class TbatsLikelihood extends Objective {
  private readonly stability: TbatsStability
  private readonly seed: Vector
  private readonly logs: Vector
  private readonly transformed: Vector

  constructor(
    private readonly filter: TbatsFilter,
    private readonly series: Numbers,
    private readonly seeds: Numbers,
  ) {
    super()
    this.stability = new TbatsStability(filter)
    this.seed = Vector.zeros(filter.width)
    this.logs = Vector.zeros(series.length)
    this.transformed = Vector.zeros(series.length)
    if (this.isTransformed) for (let t = 0; t < series.length; t++) this.logs[t] = Math.log(series.values[t])
  }

  private get isTransformed(): bool {
    return this.seeds.length > this.filter.width
  }

  valueAt(parameters: Vector): f64 {
    if (!this.stability.admits(parameters)) return Infinity
    const n = this.series.length
    const seed = this.seedAt(parameters[LAMBDA])
    const squares = this.filter.run(parameters, seed, this.valuesAt(parameters[LAMBDA]), n, 0)
    return squares < Infinity ? n * Math.log(max(squares / n, LEAST_MEAN_SQUARE)) : Infinity
  }

  seedAt(lambda: f64): Vector {
    const seeds = this.seeds.values
    if (!this.isTransformed) return seeds
    const width = this.filter.width
    scale(this.seed, seeds, (2 * lambda - 1) * (lambda - 1), width)
    addScaled(this.seed, seeds.from(width), 4 * lambda * (1 - lambda), width)
    addScaled(this.seed, seeds.from(2 * width), lambda * (2 * lambda - 1), width)
    return this.seed
  }

  private valuesAt(lambda: f64): Vector {
    if (!this.isTransformed) return this.series.values
    const logs = this.logs
    if (lambda < NEARLY_LOG) return logs
    const out = this.transformed
    const n = this.series.length
    const exponent = both(lambda * Math.LOG2E)
    const inverse = both(1 / lambda)
    for (let t = 0; t < n; t += 2)
      out.setPair(t, mul(sub(exp2(mul(logs.pair(t), exponent)), both(1)), inverse))
    return out
  }
}

export function fitTbats(
  series: Numbers,
  season: f64,
  harmonics: i32,
  p: i32,
  seeds: Numbers,
  start: Numbers,
  steps: Numbers,
): Numbers {
  const size = start.length
  const filter = new TbatsFilter(season, harmonics, p, size - ARMA - p, series.length)
  const likelihood = new TbatsLikelihood(filter, series, seeds)
  const result = new Numbers(1 + size + filter.width)
  result.values[0] = downhillSimplex(likelihood, start.values, steps.values, size)
  copy(result.values.from(1), start.values, size)
  copy(result.values.from(1 + size), likelihood.seedAt(start.values[LAMBDA]), filter.width)
  return result
}

export function filterTbats(
  series: Numbers,
  season: f64,
  p: i32,
  parameters: Numbers,
  seed: Numbers,
  horizon: i32,
): Numbers {
  const n = series.length
  const filter = new TbatsFilter(season, seed.length / 2 - 1, p, parameters.length - ARMA - p, n + horizon)
  const result = new Numbers(n + horizon)
  copy(result.values, series.values, n)
  filter.run(parameters.values, seed.values, result.values, n, horizon)
  for (let t = 0; t < n; t++) result.values[t] = filter.errors[t]
  return result
}

export function seedTbats(series: Numbers, season: f64, harmonics: i32, parameters: Numbers): Numbers {
  const n = series.length
  const filter = new TbatsFilter(season, harmonics, 0, 0, n)
  const width = filter.width
  const seed = new Numbers(width)
  const silence = Vector.zeros(n)
  const responses = new Matrix(width, n)
  const kept = new StaticArray<i32>(width)
  const factor = new Cholesky()
  factor.start(width)
  for (let i = 0; i < width; i++) {
    seed.values[i] = 1
    filter.run(parameters.values, seed.values, silence, n, 0)
    seed.values[i] = 0
    copy(responses.row(factor.size), filter.errors, n)
    kept[factor.size] = i
    for (let j = 0; j <= factor.size; j++) factor.next[j] = dot(responses.row(j), filter.errors, n)
    factor.append(DEPENDENT)
  }
  filter.run(parameters.values, seed.values, series.values, n, 0)
  const solution = Vector.zeros(width)
  for (let j = 0; j < factor.size; j++) solution[j] = -dot(responses.row(j), filter.errors, n)
  factor.solve(solution)
  for (let j = 0; j < factor.size; j++) seed.values[kept[j]] = solution[j]
  return seed
}
