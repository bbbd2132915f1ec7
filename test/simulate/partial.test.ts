import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { wasmEngine } from '../../src/engine/wasm/index.js'
import { simulate } from '../../src/engine/wasm/simulation.js'
import { RELEASE } from '../../src/release.js'
import { BlockTree, missingNodes } from '../../src/simulate/block-tree.js'
import { planScenario } from '../../src/simulate/plan.js'
import { startSaved } from '../../src/simulate/saved/checkpoint.js'
import { checkSavedSize } from '../../src/simulate/saved/format.js'
import { mergeShards } from '../../src/simulate/saved/merge.js'
import { Tally } from '../../src/simulate/tally.js'
import { Meter, planWorkload, resultsOf } from '../../src/simulate/workload.js'
import { zhao } from '../../src/studies/zhao.js'
import { expectClose, mean, range, sum } from '../support/close.js'
import { reference, throughJson, wasm } from '../support/engines.js'
import { checkpointText, rewritten, scaled, shardText } from './saved.js'

const small = {
  world: { forecasters: 3, periods: 6, bias: { uniform: [0, 2] } },
  methods: ['best', 'median'],
  spans: { late: [4, 6] },
  pairs: [['best', 'median']],
  draws: 20,
  repeats: 3,
}
/** Two worlds of a few blocks each, with draws that straddle them. */
const long = { ...small, draws: 13, repeats: 1001, sweep: { 'world.forecasters': [2, 3] } }

const fixture = (name) => readFileSync(`test/fixtures/partial-simulations/${name}.json`, 'utf8')
const merge = (texts) => mergeShards(texts.map((text, k) => ({ name: `file${k + 1}`, text })))
const merged = async (texts) => resultsOf((await merge(texts)).whole)[0]
const shards = (scenario, count) =>
  Promise.all(range(count).map((k) => shardText(scenario, { index: k + 1, count })))
const resume = (scenario, text, api = wasm) => api.simulate(scenario, { threads: 1, resume: text })

it('knows its release', () => expect(RELEASE).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version))

describe('the tree of blocks', () => {
  const layouts = fc.record({
    draws: fc.integer({ min: 1, max: 9 }),
    repeats: fc.integer({ min: 1, max: 9 }),
    blockSize: fc.integer({ min: 1, max: 11 }),
  })
  const tallyOf = ({ job }, block) => Tally.of(job, block, simulate(job, block))

  function filled(run, blockSize, rank) {
    const tree = new BlockTree(run, blockSize)
    const nodes = [...tree.missingNodes(() => 1)].sort((a, b) => rank(a.from) - rank(b.from))
    for (const node of nodes) tree.add({ ...node, tally: tallyOf(run, tree.replicationsIn(node)) })
    expect(tree.pieces).toHaveLength(1)
    return tree.pieces[0].tally
  }

  it('gives the totals of one block, in bits that do not depend on the order of arrival', () => {
    fc.assert(
      fc.property(layouts, fc.func(fc.integer()), ({ blockSize, ...size }, rank) => {
        const [run] = planScenario({ ...small, ...size }).runs
        const inOrder = filled(run, blockSize, (block) => block)
        const whole = tallyOf(run, { first: 0, count: run.replications })
        expectClose([...inOrder.numbers], [...whole.numbers], 1e-10, 1e-10)
        expect(filled(run, blockSize, rank).numbers).toEqual(inOrder.numbers)
      }),
      { numRuns: 60 },
    )
  })

  it('counts nothing twice', () => {
    const [run] = planScenario(small).runs
    const tree = new BlockTree(run, 4)
    const piece = (from, to) => ({ from, to, tally: tallyOf(run, tree.replicationsIn({ from, to })) })
    tree.add(piece(4, 6))
    for (const [from, to] of [
      [4, 6],
      [5, 6],
      [0, 8],
      [1, 3],
      [8, 16],
    ])
      expect(() => tree.add(piece(from, to))).toThrow('not a missing node')
  })

  it('has blocks that fill whole batches', () => {
    const sizes = range(40).map((k) => {
      const world = { forecasters: 30, periods: Math.ceil(100 * 1.2 ** k) }
      return planWorkload('wasm', [{ world, methods: ['after'] }]).trees[0].blockSize
    })
    expect(sizes.filter((size) => size > 16 && size % 16 !== 0)).toEqual([])
    expect(new Set(sizes).size).toBeGreaterThan(10)
  })
})

describe('shards', () => {
  it.each([1, 2, 3, 11])('merge to the bits of a local run, %i of them', async (count) => {
    expect(await merged((await shards(long, count)).reverse())).toEqual(
      await wasm.simulate(long, { threads: 1 }),
    )
  })

  it('merge to the bits of a local run in single precision', async () => {
    const single = { ...long, precision: 'single' }
    expect(await merged(await shards(single, 3))).toEqual(await wasm.simulate(single, { threads: 1 }))
  })

  it("share a study's work evenly, in few pieces", () => {
    const scenarios = zhao({ full: true, exercise: ['2', '3'] }).map(({ scenario }) => scenario)
    const all = range(7).map((k) => planWorkload('wasm', scenarios, { index: k + 1, count: 7 }))
    const work = all.map((shard) => new Meter(shard).workLeft)
    expect(Math.max(...work) / mean(work)).toBeLessThan(1 + 1 / 12)
    expect(sum(all.map((shard) => new Meter(shard).progress.total))).toBe(16 * 200_000)
    for (const { trees } of all) expect([...missingNodes(trees, () => Infinity)].length).toBeLessThan(30)
  })

  it('are refused by name when missing, repeated, mismatched or unfinished', async () => {
    const [a, b, c, d, e] = await shards(small, 5)
    const second = (changes, count = 5) => shardText({ ...small, ...changes }, { index: 2, count })
    const cases = [
      [[a, b, c, d], 'merge: shard 5/5 is missing'],
      [[b, e], 'merge: shards 1 and 3-4 of 5 are missing'],
      [[a, b, c, b], 'file4: repeats shard 2/5, which is file2'],
      [[a, await second({ seed: 2 })], 'file2: does not belong with file1: its seed is 2, not 1'],
      [[a, await second({ draws: 21 })], 'its draws are 21, not 20'],
      [[a, await second({}, 4)], 'it is shard 2/4, not one of 5'],
      [[a, rewritten(b, (file) => (file.engine = 'reference'))], 'its engine is "reference", not "wasm"'],
      [[a, rewritten(b, ({ runs: [run] }) => (run.blockSize = 50))], 'cuts the work differently'],
      [
        [a, rewritten(b, ({ runs: [run] }) => (run.probe = scaled(run.probe, 1.01)))],
        'random numbers or methods differ',
      ],
      [
        [a, rewritten(a, (file) => (file.shard.index = 2))],
        'file2: holds replications that another shard holds too',
      ],
      [[rewritten(b, (file) => (file.shard.index = 1)), b, c, d, e], 'the shards leave out replications'],
      [[await checkpointText(small, 6, 5)], 'file1: is an unfinished checkpoint of the whole run, at 50%'],
    ]
    for (const [texts, message] of cases) await expect(merge(texts)).rejects.toThrow(message)
  })

  it('merge with a warning when their builds round differently', async () => {
    const [a, b] = await shards(small, 2)
    const other = rewritten(b, ({ runs: [run] }) => (run.probe = scaled(run.probe, 1 + 1e-13)))
    expect((await merge([a, b])).warning).toBeUndefined()
    expect((await merge([a, other])).warning).toContain('file2 and file1 are from different builds')
  })
})

describe('checkpoints', () => {
  it('resume to the bits of an unbroken run, however often it is stopped', async () => {
    let [text, result] = [undefined, undefined]
    const seen = []
    while (result === undefined) {
      const controller = new AbortController()
      const options = {
        threads: 1,
        resume: text,
        signal: controller.signal,
        onCheckpoint: (latest) => (text = latest),
        onProgress: ({ done }) => seen.push(done) % 3 === 0 && controller.abort(),
      }
      result = await wasm
        .simulate(long, options)
        .catch((error) => expect(error.name).toBe('AbortError') && undefined)
    }
    const unbroken = []
    expect(result).toEqual(
      await wasm.simulate(long, { threads: 1, onProgress: ({ done }) => unbroken.push(done) }),
    )
    expect(seen.length).toBeGreaterThan(6)
    expect(seen).toEqual(unbroken)
    expect(await resume(long, text)).toEqual(result)
  })

  it.each([
    [{ seed: 7 }, 'resume: is a checkpoint of another simulation: its seed is 1, not 7'],
    [{ precision: 'single' }, 'its precision is "double", not "single"'],
    [{ repeats: 4 }, 'its repeats are 3, not 4'],
    [{ world: { ...small.world, variance: 2 } }, 'its world differs'],
    [{ methods: ['best', 'median', 'after'] }, 'its methods differ'],
    [{ burnIn: 1 }, 'its burnIn or spans differ'],
    [{ sweep: long.sweep }, 'has 1 world, not 2'],
  ])('are refused for %j', async (changes, message) => {
    await expect(resume({ ...small, ...changes }, await checkpointText(small, 7, 3))).rejects.toThrow(message)
  })

  it('are refused for another engine or shard, and accepted for another way to write the scenario', async () => {
    const text = await checkpointText(small, 7, 3)
    await expect(resume(small, text, reference)).rejects.toThrow('its engine is "wasm", not "reference"')
    await expect(resume(small, (await shards(small, 2))[0])).rejects.toThrow(
      'of shard 1/2, not of the whole run',
    )
    expect(await resume({ seed: 1, description: 'again', ...small }, text)).toEqual(await resume(small, text))
  })

  it('of other kernels go on with a warning if they only round differently, and open if finished', async () => {
    const from = (text, factor) =>
      rewritten(text, (file) => {
        file.release = '0.0.9'
        file.runs[0].probe = scaled(file.runs[0].probe, factor)
      })
    const open = (text) =>
      startSaved(wasmEngine, planWorkload('wasm', [small]), { name: 'old', text }, undefined)
    const text = await checkpointText(small, 7, 3)
    expect((await open(text)).warning).toBeUndefined()
    expect((await open(from(text, 1 + 1e-13))).warning).toContain('0.0.9, so the last digits may differ')
    await expect(open(from(text, 1.01))).rejects.toThrow(
      'old: was written by blendcast 0.0.9, whose random numbers',
    )
    expect(await resume(small, from(await shardText(small), 1.01))).toEqual(await wasm.simulate(small))
  })

  it('lift the limit on work, and have one on size', async () => {
    const endless = {
      world: { forecasters: 30, periods: 1000 },
      methods: ['after'],
      draws: 1e9,
      repeats: 100,
    }
    await expect(wasm.simulate(endless)).rejects.toThrow('would take days. Use fewer, or give onCheckpoint')
    const onCheckpoint = () => Promise.reject(new Error('the disk is full'))
    await expect(wasm.simulate(endless, { onCheckpoint })).rejects.toThrow('the disk is full')
    const wide = { ...endless, world: { forecasters: 3, periods: 1e6 } }
    expect(() => checkSavedSize(planWorkload('wasm', [wide]))).toThrow('larger than the limit')
  })
})

describe('the stored format', () => {
  const frozen = [1, 2, 3].map((index) => fixture(`v1-shard-${index}`))

  // Neither of these depends on the random numbers: merging draws none, and the checkpoint's world has no noise.
  it('merges the shards of version 1', async () => {
    expect(throughJson(await merged(frozen))).toMatchObject(JSON.parse(fixture('v1-merged')))
  })

  it('resumes a checkpoint of version 1, in the blocks that it names', async () => {
    const text = fixture('v1-checkpoint')
    const seen = []
    const options = { resume: text, onProgress: ({ done }) => seen.push(done) }
    const [{ results }] = (await wasm.simulate(JSON.parse(text).scenarios[0], options)).cases
    expect(seen).toEqual([28, 35, 42, 45])
    // The biases are 1, 2 and 6.
    expectClose([results[0].mse, results[1].mse, ...results[1].meanError], [9, 4, -2, -2, -2, -2], 1e-12)
  })

  it.each([
    ['', 'file1: is empty'],
    ['{"cases":[]}', 'is not a blendcast checkpoint or shard'],
    [frozen[0].slice(0, -9), 'is damaged: it is cut short'],
    [frozen[0].replace('"seed":5', '"seed":6'), 'is damaged: it has changed since'],
    [
      rewritten(frozen[0], (file) => (file.version = 2)),
      'has format version 2, and this release reads version 1',
    ],
    [rewritten(frozen[0], (file) => (file.scenarios[0].draws = 0)), 'file1, draws: must be'],
    [
      rewritten(frozen[0], (file) => (file.scenarios[0].world.periods = 7)),
      'runs.0.pieces.0 does not fit its run',
    ],
  ])('names the fault (%#)', (text, message) => expect(merge([text])).rejects.toThrow(message))

  it('survives being laid out anew', async () => {
    const pretty = frozen.map((text) => JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n'))
    expect(await merged(pretty)).toEqual(await merged(frozen))
  })

  it('never reads a changed text as other figures', async () => {
    const expected = await merged(frozen)
    const [text, ...rest] = frozen
    const edits = fc.tuple(fc.nat(text.length), fc.nat(3), fc.string({ maxLength: 2 }))
    await fc.assert(
      fc.asyncProperty(edits, async ([at, removed, added]) => {
        const edited = text.slice(0, at) + added + text.slice(at + removed)
        const outcome = await merged([edited, ...rest]).catch((error) => error)
        if (!(outcome instanceof wasm.InputError)) expect(outcome).toEqual(expected)
      }),
      { numRuns: 200 },
    )
  })

  it('refuses any wrong field with a typed error, under a right checksum too', async () => {
    const expected = await merged(frozen)
    const paths = (node, path = []) => [
      path,
      ...(typeof node === 'object'
        ? Object.keys(node).flatMap((key) => paths(node[key], [...path, key]))
        : []),
    ]
    const fields = paths(JSON.parse(frozen[0])).filter(
      ([top]) => ![undefined, 'scenarios', 'checksum'].includes(top),
    )
    const values = fc.oneof(
      fc.integer({ min: -1, max: 20 }),
      fc.constant(undefined),
      fc.jsonValue({ maxDepth: 2 }),
    )
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...fields), values, async (path, value) => {
        const text = rewritten(frozen[0], (file) => {
          path.slice(0, -1).reduce((node, key) => node[key], file)[path.at(-1)] = value
        })
        const outcome = await merged([text, ...frozen.slice(1)]).catch((error) => error)
        if (!(outcome instanceof wasm.InputError)) expect(outcome).toEqual(expected)
      }),
      { numRuns: 300 },
    )
  })
})
