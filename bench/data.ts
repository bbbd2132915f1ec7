export interface BenchPanel {
  actual: number[]
  forecasts: number[][]
}

/** A fixed sequence of roughly normal numbers. */
function noise(): () => number {
  let state = 1
  const uniform = (): number => (state = (state * 48271) % 2147483647) / 2147483647
  return () => (uniform() + uniform() + uniform() - 1.5) * 2
}

/** Forecasters of differing bias and spread. `isPresent` leaves gaps. */
export function benchPanel(
  rows: number,
  width: number,
  isPresent: (t: number, j: number) => boolean = () => true,
): BenchPanel {
  const normal = noise()
  const actual: number[] = []
  const forecasts: number[][] = []
  for (let t = 0; t < rows; t++) {
    const signal = 100 + 5 * normal()
    const row = new Array<number>(width)
    for (let j = 0; j < width; j++) {
      row[j] = isPresent(t, j) ? signal + 0.1 * (j % 7) + (1 + 0.2 * (j % 5)) * normal() : NaN
    }
    actual.push(signal + normal())
    forecasts.push(row)
  }
  return { actual, forecasts }
}
