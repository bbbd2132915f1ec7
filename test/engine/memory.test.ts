import { afterEach, describe, expect, it, vi } from 'vitest'
import { range } from '../support/close.js'
import { run } from '../support/engines.js'
import { makePanel } from '../support/panels.js'

/** A fresh copy of the package, and the memories of the instances that it makes. */
async function freshPackage(alterExports = (exports) => exports) {
  const memories = []
  const { Instance } = WebAssembly
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
    const { exports } = new Instance(module, imports)
    memories.push(exports.memory)
    return { exports: alterExports(exports) }
  })
  vi.resetModules()
  return { api: await import('../../src/index.js'), memories }
}

const megabytes = (memory) => memory.buffer.byteLength / 2 ** 20

afterEach(() => {
  vi.restoreAllMocks()
  vi.resetModules()
})

describe('the WebAssembly engine', () => {
  it('does not grow with dropped combiners, and keeps the live ones exact', async () => {
    const { api, memories } = await freshPackage()
    const data = makePanel({ rows: 300, width: 30 })
    const kept = api.createCombiner('mafter:window=50', { forecasters: 30 })
    const forecast = data.forecasts.map((row, t) => {
      for (let i = 0; i < 10; i++) api.createCombiner('ols', { forecasters: 30 }).update(row, 1)
      const prediction = kept.predict(row)
      kept.update(row, data.actual[t])
      return prediction
    })
    expect(megabytes(memories[0])).toBeLessThan(32)
    expect(forecast).toEqual(run(api, data, 'mafter:window=50').forecast)
  })

  it('does not grow when one combiner is saved again and again', async () => {
    const { api, memories } = await freshPackage()
    const combiner = api.createCombiner('after:window=3', { forecasters: 500 })
    for (const t of range(4)) combiner.update(range(500), t)
    const before = megabytes(memories[0])
    for (let i = 0; i < 500; i++) combiner.toJSON()
    expect(megabytes(memories[0])).toBe(before)
  })

  it('refuses a job beyond its memory, and carries on', async () => {
    const { api } = await freshPackage()
    const small = api.createCombiner('mean', { forecasters: 2 })
    expect(() => api.createCombiner('ols', { forecasters: 50_000 })).toThrow(
      /needs more than WebAssembly's memory/,
    )
    expect(() => run(api, { actual: [1], forecasts: [range(50_000)] }, 'ols')).toThrow(api.InputError)
    expect(small.predict([1, 3])).toBe(2)
    expect(run(api, { actual: [1], forecasts: [[1, 3]] }, 'after:window=2000000000').forecast).toEqual([2])
  })

  it('reports a trap, and does not use that combiner again', async () => {
    const trap = () => {
      throw new WebAssembly.RuntimeError('unreachable')
    }
    const { api } = await freshPackage((exports) => ({ ...exports, streamUpdate: trap }))
    const combiner = api.createCombiner('after', { forecasters: 2 })
    expect(() => combiner.update([1, 2], 1)).toThrow(api.EngineError)
    expect(() => combiner.predict([1, 2])).toThrow(/unreachable/)
  })

  it('says so when the runtime lacks SIMD', async () => {
    const { api } = await freshPackage()
    vi.spyOn(WebAssembly, 'Module').mockImplementation(function () {
      throw new WebAssembly.CompileError('invalid opcode')
    })
    expect(() => api.combine(makePanel())).toThrow(/cannot run WebAssembly with SIMD.*blendcast\/reference/)
  })
})
