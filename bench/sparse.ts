import { combine } from 'blendcast'
import { benchPanel } from './data.js'
import { measure } from './measure.js'
import { milliseconds, ratio, table } from './record.js'

const ROWS = 10_000
/** Reading 340 columns takes longer than a method does, so each runs this many times on one reading. */
const COPIES = 16

export async function sparse(): Promise<void> {
  const panels = {
    dense: benchPanel(ROWS, 35),
    // One forecaster leaves and another joins every 32 rows.
    turnover: benchPanel(ROWS, 340, (t, j) => (j + 340 - ((t >> 5) % 340)) % 340 < 35),
    // Besides, five of 40 skip each row.
    churn: benchPanel(ROWS, 340, (t, j) => (j + 340 - ((t >> 5) % 340)) % 340 < 40 && (j + t) % 8 !== 0),
  }
  const print = table('35 present of 340, against a full panel of 35; 10,000 rows', [
    'what',
    'full ms',
    'slow turnover ms',
    'ratio',
    'new set each row ms',
    'ratio',
  ])
  const timeOf = (methods: string[]): Promise<Record<keyof typeof panels, number>> =>
    measure({
      dense: () => combine(panels.dense, { methods }),
      turnover: () => combine(panels.turnover, { methods }),
      churn: () => combine(panels.churn, { methods }),
    })
  const report = (name: string, [dense, ...ragged]: number[]): void =>
    print(
      name,
      milliseconds(dense),
      ...ragged.flatMap((seconds) => [milliseconds(seconds), ratio(seconds, dense)]),
    )
  const names = ['dense', 'turnover', 'churn'] as const
  const reading = await timeOf(['mean'])
  report(
    'reading the input, and `mean`',
    names.map((name) => reading[name]),
  )
  for (const method of ['inverse-mse', 'after', 'ols']) {
    // Each copy has its own discount, so that they share no work.
    const time = await timeOf(
      Array.from({ length: COPIES }, (_, k) => `${method}:discount=${0.999 - k * 1e-6}`),
    )
    report(
      `discounted \`${method}\`, beyond that`,
      names.map((name) => (time[name] - reading[name]) / COPIES),
    )
  }
}
