import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { referenceModelKernels } from '../../src/engine/reference/models/index.js'
import { wasmModelKernels as kernels } from '../../src/engine/wasm/models/index.js'
import { InputError } from '../../src/errors.js'
import { M3_MODEL } from '../../src/forecast/fforma/m3-model.js'
import { fformaWeights } from '../../src/forecast/fforma/weights.js'
import { listModels, readFformaModel, trainFforma } from '../../src/forecast/index.js'
import * as reference from '../../src/forecast/reference.js'
import { expectClose, range, sum } from '../support/close.js'
import { throughJson } from '../support/engines.js'
import { pathsIn, setAt } from '../support/json.js'
import { cycling, noise, trending } from './fforma-series.js'

const models = ['mean', 'drift', 'seasonal-naive']
const options = { horizon: 4, season: 4, models, rounds: 40 }
const collection = range(20).flatMap((seed) => [trending(seed), cycling(seed)])
const frozen = () => JSON.parse(readFileSync('test/fixtures/fforma/model-v1.json', 'utf8'))

describe.each([
  ['wasm', kernels],
  ['reference', referenceModelKernels],
])('a tree of the %s engine', (_, engine) => {
  it('takes a Newton step on each side of the best split', () => {
    // Equal weights on losses 1 and 3: the gradients are ∓1/2 and the curvatures 1/2. The third model is absent.
    const losses = Float64Array.of(1, 3, NaN, 3, 1, NaN, 1, 3, NaN, 3, 1, NaN)
    const bins = Float64Array.of(0, 0, 0, 2, 1, 1, 1, 2)
    const tree = engine.growSoftmaxTree(bins, losses, new Float64Array(12), 3, 3, 1, 1, 1)
    expectClose(tree, [1, 1, -1, 0.5, -0.5, 0, -1, -0.5, 0.5, 0, 0, 0], 1e-15)
  })
})

describe('trainFforma', () => {
  const { model, warnings } = trainFforma(collection, options)

  it('learns which model suits which kind of series', async () => {
    expect(warnings).toEqual([])
    expect((await fformaWeights(kernels, trending(99), 4, model)).drift).toBeGreaterThan(0.8)
    expect((await fformaWeights(kernels, cycling(99), 4, model))['seasonal-naive']).toBeGreaterThan(0.8)
  })

  it('gives the same model in both engines, and it survives JSON', () => {
    expect(readFformaModel(throughJson(reference.trainFforma(collection, options).model))).toEqual(model)
  })

  it('keeps the held-out values from the features', () => {
    // Nudging the outcomes alone can move the leaves but not where the series split.
    const thresholdsOf = ({ trees }) => trees.map(({ feature, threshold }) => [feature, threshold])
    const settings = { ...options, models: ['drift', 'seasonal-naive'], rounds: 1, depth: 1 }
    const nudged = collection.map((series) =>
      series.map((value, t) => (t < series.length - 4 ? value : value + 0.01)),
    )
    const [before, after] = [collection, nudged].map((all) => trainFforma(all, settings).model)
    expect(before.trees[0]).toHaveProperty('threshold')
    expect(thresholdsOf(after)).toEqual(thresholdsOf(before))
  })

  it('bears gaps, zeros and short series, and says what it left out', () => {
    const gappy = Array.from(trending(1), (value, t) => (t % 5 === 1 ? null : value))
    const done = []
    const found = trainFforma([gappy, range(20).fill(0), [1, 2, 3], []], {
      ...options,
      onProgress: (progress) => done.push(progress.done),
    })
    expect(readFformaModel(throughJson(found.model)).series).toBe(2)
    expect(found.warnings).toEqual([
      expect.stringContaining('Left out 2 of 4'),
      expect.stringContaining('same weights'),
    ])
    expect(done).toEqual([1, 2, 3, 4])
  })

  it.each([
    [[[1, 2, 3]], options, 'collection: has no series'],
    [[1, 2, 3], options, 'collection[0]: must be a list'],
    [[[1, 'x']], options, 'collection[0][1]: must be a number'],
    [collection, {}, 'horizon: must be'],
    [collection, { ...options, depth: 40 }, 'depth: must be'],
    [collection, { ...options, round: 5 }, 'Did you mean "rounds"?'],
  ])('refuses bad input %#', (series, given, message) => {
    expect(() => trainFforma(series, given)).toThrow(message)
  })
})

describe('a model file', () => {
  it('of version 1 gives the weights it always gave', async () => {
    const shares = (scores) => scores.map((score) => Math.exp(score) / sum(scores.map(Math.exp)))
    const weights = await fformaWeights(kernels, trending(1), 4, frozen())
    expect(Object.keys(weights)).toEqual(models)
    expectClose(Object.values(weights), shares([-0.75, 2, -0.5]), 1e-15)
    expectClose(
      Object.values(await fformaWeights(kernels, cycling(1), 4, frozen())),
      shares([-0.25, -1, 1.5]),
      1e-15,
    )
  })

  it('is refused wherever it is damaged', () => {
    for (const path of pathsIn(frozen())) {
      for (const rubbish of [null, 'x', {}, [], Infinity]) {
        const file = frozen()
        setAt(file, path, rubbish)
        expect(() => readFformaModel(file), path.join('.')).toThrow(InputError)
      }
    }
  })

  it('names the place and the fix', () => {
    expect(() => readFformaModel({ ...frozen(), version: 2 }, 'a.json')).toThrow(
      /^a.json: has version 2.*Upgrade/,
    )
    expect(() => readFformaModel({ ...frozen(), models: ['mean', 'mean', 'ar'] })).toThrow(
      '"mean" is given twice',
    )
    const circular = frozen()
    circular.trees[0].below = circular.trees[0]
    expect(() => readFformaModel(circular)).toThrow('splits deep')
  })
})

describe('the shipped model', () => {
  it('is a valid file for the whole pool', () => {
    expect(readFformaModel(M3_MODEL).models).toEqual(listModels().map(({ name }) => name))
  })

  it.each([[trending(1)], [noise(1, 200)], [Float64Array.of(7)], [new Float64Array(30)]])(
    'weighs series %#',
    async (series) => {
      const weights = Object.values(await fformaWeights(kernels, series, 4))
      expect(Math.min(...weights)).toBeGreaterThan(0)
      expect(sum(weights)).toBeCloseTo(1, 12)
    },
  )
})
