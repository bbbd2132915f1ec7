import * as wasm from 'blendcast'
import * as reference from 'blendcast/reference'
import { benchPanel } from './data.js'
import { measure } from './measure.js'
import { against, milliseconds, table } from './record.js'

const METHODS = [
  'mean',
  'median',
  'best',
  'top',
  'outperformance',
  'inverse-mse',
  'inverse-mse:window=60',
  'after',
  'after:window=60',
  'sancetta',
  'min-variance',
  'ols',
  'ols:window=100',
  'ols:constraint=convex',
  'mafter',
  'debiased',
  'grouped',
  'auto',
  'ewa',
  'mlpol',
  'boa',
  'rank',
  'greedy',
  'ridge',
  'kalman',
]

export async function families(wanted: string[]): Promise<void> {
  const data = benchPanel(10_000, 30)
  const print = table('One `combine` call, 10,000 rows of 30 forecasters', [
    'method',
    'WASM ms',
    'reference ms',
    'ratio',
  ])
  for (const method of wanted.length > 0 ? wanted : METHODS) {
    const options = { methods: [method] }
    const time = await measure({
      wasm: () => wasm.combine(data, options),
      reference: () => reference.combine(data, options),
    })
    print(
      `\`${method}\``,
      milliseconds(time.wasm),
      milliseconds(time.reference),
      against('the reference engine', method, time.reference, time.wasm),
    )
  }
}
