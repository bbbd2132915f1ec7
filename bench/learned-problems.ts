export interface Problem {
  name: string
  /** The rows to fit; the rest are for testing. */
  train: number
  actual: number[]
  forecasts: number[][]
}

const TEST_ROWS = 1000

/** The generator of Park and Miller (1993), so that the stored errors of R always belong to these rows. */
function uniforms(seed: number): () => number {
  let state = seed
  return () => (state = (state * 48271) % 2147483647) / 2147483647
}

function problem(
  name: string,
  train: number,
  rowOf: (uniform: () => number, normal: () => number) => [actual: number, forecasts: number[]],
): Problem {
  const uniform = uniforms((1_000_003 * train) % 2147483647)
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())
  const rows = Array.from({ length: train + TEST_ROWS }, () => rowOf(uniform, normal))
  return { name, train, actual: rows.map(([actual]) => actual), forecasts: rows.map(([, row]) => row) }
}

/** The first test function of Friedman (1991): five inputs that matter and five that do not. */
function friedman(uniform: () => number, normal: () => number): [number, number[]] {
  const x = Array.from({ length: 10 }, uniform)
  return [10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * (x[2] - 0.5) ** 2 + 10 * x[3] + 5 * x[4] + normal(), x]
}

/** Noisy forecasts of one signal. The even ones are good in booms and the odd ones in slumps. */
function regimes(width: number, normal: () => number): [number, number[]] {
  const signal = 2 * normal()
  const spread = (j: number): number => ((j % 2 === 0) === signal > 0 ? 0.5 : 2)
  return [signal + 0.7 * normal(), Array.from({ length: width }, (_, j) => signal + spread(j) * normal())]
}

export const problems: Problem[] = [
  problem('regimes, 100 × 6', 100, (_, normal) => regimes(6, normal)),
  problem('Friedman, 300 × 10', 300, friedman),
  problem('regimes, 600 × 30', 600, (_, normal) => regimes(30, normal)),
  problem('Friedman, 5000 × 10', 5000, friedman),
]

/** The settings of learned.R. */
export function equalSettings({ forecasts }: Problem): { forest: string; boosted: string } {
  return {
    forest: `forest:trees=300,features=${Math.ceil(forecasts[0].length / 3)},nodeSize=5`,
    boosted: 'boosted:trees=200,splits=2,rate=0.1,leafSize=10,subsample=0.5',
  }
}
