// Trains the FFORMA model that ships with the package: tsx scripts/train-fforma.ts FOLDER
// FOLDER holds the series.csv of M3.
import { writeFileSync } from 'node:fs'
import { wasmModelKernels } from '../src/engine/wasm/models/index.js'
import { modelFromTrials } from '../src/forecast/fforma/train.js'
import { MODELS } from '../src/forecast/models/index.js'
import { m3Series, m3Trials } from './m3-trials.js'

const trials = m3Trials(await m3Series(process.argv[2]), 'test')
const { trees, ...head } = modelFromTrials(
  wasmModelKernels,
  MODELS.map(({ name }) => name),
  trials,
)
// As text, a tree to a line: a bundler would spread the same literal over thousands of lines.
const json = `${JSON.stringify(head).slice(0, -1)},"trees":[\n${trees.map((tree) => JSON.stringify(tree)).join(',\n')}\n]}`
writeFileSync(
  'src/forecast/fforma/m3-model.ts',
  `// Written by scripts/train-fforma.ts.
import type { FformaModel } from './model-file.js'

const TEXT = \`${json}\`

export const M3_MODEL = JSON.parse(TEXT) as FformaModel
`,
)
