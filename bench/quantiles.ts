import * as wasm from 'blendcast/probabilistic'
import * as reference from 'blendcast/probabilistic/reference'
import { referenceProbabilisticKernels } from '../src/engine/reference/probabilistic/index.js'
import { wasmProbabilisticKernels } from '../src/engine/wasm/probabilistic/index.js'
import { packSchedule, readSchedule } from '../src/probabilistic/backtest/schedule.js'
import { measure } from './measure.js'
import { milliseconds, ratio, table } from './record.js'

const ROWS = 2000
const MODELS = 30
const LEVELS = Array.from({ length: 23 }, (_, l) => (l + 1) / 24)
const SETTINGS = [
  { method: 'online', isShared: true, gradient: false },
  { method: 'online:by=level', isShared: false, gradient: false },
  { method: 'online:gradient=true', isShared: true, gradient: true },
]

export async function quantiles(): Promise<void> {
  const standard = wasm.normal(0, 1)
  let state = 1
  const noise = (): number => standard.quantile((state = (state * 48271) % 2147483647) / 2147483647)
  const scores = LEVELS.map((level) => standard.quantile(level))
  const actual = Float64Array.from({ length: ROWS }, noise)
  const columns = Array.from({ length: MODELS }, (_, j) =>
    Array.from(actual, () => {
      const centre = ((j + 1) / MODELS) * noise()
      return scores.map((score) => centre + score)
    }),
  )
  const data = { levels: LEVELS, actual, forecasts: Object.fromEntries(columns.entries()) }
  const values = Float64Array.from(Array.from(actual, (_, t) => columns.map((column) => column[t])).flat(2))
  const given = [
    values,
    actual,
    Float64Array.from(LEVELS),
    packSchedule(readSchedule({}, 1, ROWS)),
    MODELS,
  ] as const

  const print = table('Online quantile learning, 2,000 rows of 30 models at 23 levels', [
    'what',
    'WASM ms',
    'reference ms',
    'ratio',
  ])
  const compare = async (name: string, cases: Record<'wasm' | 'reference', () => unknown>): Promise<void> => {
    const time = await measure(cases)
    print(name, milliseconds(time.wasm), milliseconds(time.reference), ratio(time.reference, time.wasm))
  }
  for (const { method, isShared, gradient } of SETTINGS) {
    await compare(`\`${method}\`, the learner with its copies in and out`, {
      wasm: () => wasmProbabilisticKernels.learnQuantiles(...given, isShared, gradient, 1),
      reference: () => referenceProbabilisticKernels.learnQuantiles(...given, isShared, gradient, 1),
    })
  }
  await compare('`combineQuantiles`, which also checks and scores every model', {
    wasm: () => wasm.combineQuantiles(data, { methods: ['online'] }),
    reference: () => reference.combineQuantiles(data, { methods: ['online'] }),
  })
}
