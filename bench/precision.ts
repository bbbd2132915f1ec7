import { simulate, type SimulatedMethod } from 'blendcast'
import { ZHAO_METHODS, zhao } from '../src/studies/zhao.js'
import { table } from './record.js'

const DRAWS = 1000
/** The replications behind each of the paper's cells. */
const FULL_SIZE = 200_000

/** Single against double precision on the same random numbers, over Zhao's exercises 2 to 7. */
export async function precision(): Promise<void> {
  const cells: [SimulatedMethod, SimulatedMethod][][] = Object.keys(ZHAO_METHODS).map(() => [])
  for (const { scenario } of zhao({ exercise: ['2', '3', '4', '5', '6', '7'], draws: DRAWS })) {
    const [single, double] = [await simulate({ ...scenario, precision: 'single' }), await simulate(scenario)]
    double.cases.forEach(({ results }, c) =>
      cells.forEach((pairs, k) => pairs.push([single.cases[c].results[k], results[k]])),
    )
  }
  const print = table(
    `Single against double precision: the largest gap in ${cells[0].length} relative MSEs`,
    [
      "Zhao's name",
      'gap',
      `in standard errors of these ${DRAWS.toLocaleString('en')} draws`,
      `of ${FULL_SIZE.toLocaleString('en')} draws`,
    ],
  )
  Object.keys(ZHAO_METHODS).forEach((name, k) => {
    const gaps = cells[k].map(([single, double]) => Math.abs(single.relativeMse - double.relativeMse))
    // With 5 forecasters, trimming 10% trims nobody, and there is no error to compare with.
    const inErrors = cells[k].map(([, double], i) =>
      double.relativeMseStandardError > 1e-9 ? gaps[i] / double.relativeMseStandardError : 0,
    )
    const worst = Math.max(...inErrors)
    print(
      name,
      ...[Math.max(...gaps), worst, worst * Math.sqrt(FULL_SIZE / DRAWS)].map((x) => x.toExponential(0)),
    )
  })
}
