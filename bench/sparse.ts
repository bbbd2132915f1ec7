import { combine } from 'blendcast'
import { benchPanel } from './data.js'
import { measure, milliseconds, ratio, table } from './measure.js'

const ROWS = 10_000

export async function sparse(): Promise<void> {
  const panels = {
    dense: benchPanel(ROWS, 35),
    // One forecaster leaves and another joins every 32 rows.
    turnover: benchPanel(ROWS, 340, (t, j) => (j + 340 - ((t >> 5) % 340)) % 340 < 35),
    // Besides, five of 40 skip each row.
    churn: benchPanel(ROWS, 340, (t, j) => (j + 340 - ((t >> 5) % 340)) % 340 < 40 && (j + t) % 8 !== 0),
  }
  const print = table('35 present of 340, against a full panel of 35; 10,000 rows', [
    'method',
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
  const report = (name: string, { dense, turnover, churn }: Record<keyof typeof panels, number>): void =>
    print(
      name,
      milliseconds(dense),
      milliseconds(turnover),
      ratio(turnover, dense),
      milliseconds(churn),
      ratio(churn, dense),
    )
  const reading = await timeOf(['mean'])
  report('reading the input, and `mean`', reading)
  for (const method of ['median', 'inverse-mse', 'after', 'sancetta', 'ols']) {
    const time = await timeOf([method])
    report(`\`${method}\`, beyond that`, {
      dense: time.dense - reading.dense,
      turnover: time.turnover - reading.turnover,
      churn: time.churn - reading.churn,
    })
  }
}
