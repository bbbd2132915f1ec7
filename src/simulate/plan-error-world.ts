import { cholesky } from '../cholesky.js'
import type { ErrorWorldPlan, GroupPlan, QuantityPlan } from '../engine/world-plan.js'
import { InputError } from '../errors.js'
import { check, checkItems, checkKeys, isRecord, oneOf, realNumber, wholeNumber } from '../validate.js'
import {
  ANY,
  PROBABILITIES,
  STANDARD_NORMAL,
  VARIANCES,
  anyValue,
  cumulativeShares,
  nonNegative,
  planDistribution,
  planPath,
  planQuantity,
  type Range,
} from './plan-quantities.js'

const TRAITS = ['bias', 'variance', 'outliers', 'presence']
const KEYS = [
  'type',
  'forecasters',
  'periods',
  'signal',
  'shock',
  'noise',
  'correlation',
  'groups',
  'assign',
  ...TRAITS,
]
const WIDEST_MATRIX = 500
/** A smaller pivot means a matrix that rounding could tip over. */
const LEAST_PIVOT = 1e-6

type Fields = Record<string, unknown>
type Traits = Omit<GroupPlan, 'upTo' | 'shock'>

export const periodCount = wholeNumber(1, 1_000_000)
export const autocorrelation = realNumber({ above: -1, below: 1 })

export function planErrorWorld(given: unknown): ErrorWorldPlan {
  const world = checkKeys(given, KEYS, 'world', 'key')
  const forecasters = check(wholeNumber(1, 10_000), world.forecasters, 'world.forecasters')
  const periods = check(periodCount, world.periods, 'world.periods')
  const signal = checkKeys(world.signal ?? {}, ['mean', 'variance', 'persistence'], 'world.signal', 'key')
  const inherited = planTraits(
    { ...world, bias: world.bias ?? 0, variance: world.variance ?? 1 },
    'world',
    forecasters,
    periods,
  )
  const groups = checkItems(world.groups ?? [{}], 'world.groups', 1, 100).map((group, g) =>
    checkKeys(group, ['share', 'shock', ...TRAITS], `world.groups[${g}]`, 'key'),
  )
  const shares = groups.map(({ share }, g) => check(nonNegative, share ?? 1, `world.groups[${g}].share`))
  const upTo = cumulativeShares(shares, 'world.groups')
  return {
    kind: 'errors',
    forecasters,
    periods,
    signal: {
      mean: check(anyValue, signal.mean ?? 0, 'world.signal.mean'),
      scale: Math.sqrt(check(nonNegative, signal.variance ?? 10, 'world.signal.variance')),
      persistence: check(autocorrelation, signal.persistence ?? 0.9, 'world.signal.persistence'),
    },
    shock: planDistribution(world.shock ?? STANDARD_NORMAL, 'world.shock'),
    noise: planDistribution(world.noise ?? STANDARD_NORMAL, 'world.noise'),
    correlation:
      world.correlation === undefined ? undefined : planCorrelation(world.correlation, forecasters, periods),
    assign: check(oneOf('random', 'panel', 'fixed'), world.assign ?? 'random', 'world.assign'),
    groups: groups.map((group, g) => ({
      ...(inherited as Traits),
      ...planTraits(group, `world.groups[${g}]`, forecasters, periods),
      upTo: upTo[g],
      shock:
        group.shock === undefined ? undefined : planDistribution(group.shock, `world.groups[${g}].shock`),
    })),
  }
}

/** Only the traits that are given. */
function planTraits(fields: Fields, place: string, cells: number, periods: number): Partial<Traits> {
  const traits: Partial<Traits> = {}
  const quantity = (value: unknown, at: string, range?: Range): QuantityPlan =>
    planQuantity(value, at, cells, range)
  for (const [name, range] of [
    ['bias', ANY],
    ['variance', VARIANCES],
  ] as const) {
    if (fields[name] === undefined) continue
    traits[name] = planPath(fields[name], `${place}.${name}`, { periods, cells }, (value, at) =>
      quantity(value, at, range),
    )
  }
  if (fields.outliers !== undefined) {
    const { probability, size } = checkKeys(
      fields.outliers,
      ['probability', 'size'],
      `${place}.outliers`,
      'key',
    )
    traits.outliers = {
      probability: quantity(probability, `${place}.outliers.probability`, PROBABILITIES),
      size: planDistribution(size, `${place}.outliers.size`),
    }
  }
  if (fields.presence !== undefined) {
    const { absence, joins, leaves } = checkKeys(
      fields.presence,
      ['absence', 'joins', 'leaves'],
      `${place}.presence`,
      'key',
    )
    traits.presence = {
      absence: quantity(absence ?? 0, `${place}.presence.absence`, PROBABILITIES),
      joins: quantity(joins ?? 1, `${place}.presence.joins`),
      leaves: quantity(leaves ?? periods, `${place}.presence.leaves`),
    }
  }
  return traits
}

function planCorrelation(given: unknown, n: number, periods: number): ErrorWorldPlan['correlation'] {
  const place = 'world.correlation'
  const changes: unknown[] = isRecord(given) && Array.isArray(given.changes) ? given.changes : []
  const values = [
    given,
    isRecord(given) && given.start,
    ...changes.map((change) => isRecord(change) && change.to),
  ]
  const hasMatrix = values.some(Array.isArray) && n > 1
  if (hasMatrix && n > WIDEST_MATRIX)
    throw new InputError(place, `a matrix is limited to ${WIDEST_MATRIX} forecasters`)
  const lowest = -1 / Math.max(n - 1, 1)
  const common: Range = {
    low: lowest + LEAST_PIVOT ** 2,
    high: 1 - LEAST_PIVOT ** 2,
    words: `above ${Number(lowest.toPrecision(4))} and below 1, to be positive definite with ${n} forecasters`,
  }
  const cells = hasMatrix ? n * n : 1
  const path = planPath(given, place, { periods, cells }, (value, at) => {
    if (Array.isArray(value)) return planMatrix(value, at, n)
    const plan = planDistribution(value, at, common)
    if (!hasMatrix) return [plan]
    if (plan.kind !== 'constant')
      throw new InputError(at, 'a drawn correlation cannot change to or from a matrix')
    return Array.from({ length: cells }, (_, cell) =>
      cell % (n + 1) === 0 ? { kind: 'constant', value: 1 } : plan,
    )
  })
  if (hasMatrix && path.changes.some(({ probability }) => probability < 1)) {
    throw new InputError(`${place}.changes`, 'a matrix changes as a whole, so takes no probability')
  }
  return { ...path, cells }
}

function planMatrix(given: unknown[], place: string, n: number): QuantityPlan {
  const entry = realNumber({ min: -1, max: 1 })
  const cells = checkItems(given, place, n, n).flatMap((row, i) =>
    checkItems(row, `${place}[${i}]`, n, n).map((value, j) => check(entry, value, `${place}[${i}][${j}]`)),
  )
  cells.forEach((value, cell) => {
    const [i, j] = [Math.floor(cell / n), cell % n]
    if (i === j && value !== 1)
      throw new InputError(
        `${place}[${i}][${j}]`,
        `must be 1, not ${value}`,
        'Put variances in world.variance',
      )
    if (value !== cells[j * n + i])
      throw new InputError(`${place}[${i}][${j}]`, `differs from [${j}][${i}]`, 'Make the matrix symmetric')
  })
  const failing = cholesky(cells, n).findIndex((row, j) => !(row[j] > LEAST_PIVOT))
  if (failing >= 0) {
    throw new InputError(
      place,
      'is not positive definite',
      `The correlations among the first ${failing + 1} forecasters cannot all hold`,
    )
  }
  return cells.map((value) => ({ kind: 'constant', value }))
}
