import { describe, expect, it } from 'vitest'
import { studentCdf } from '../../src/evaluate/distributions.js'
import { mean, range } from '../support/close.js'
import { engines, reference, wasm } from '../support/engines.js'

const word = (x) => BigInt.asUintN(64, x)
const rotate = (x, bits) => word(x << bits) | (x >> (64n - bits))
const GAMMA = 0x9e3779b97f4a7c15n

function mix(value) {
  const x = word((word(value) ^ (word(value) >> 30n)) * 0xbf58476d1ce4e5b9n)
  const y = word((x ^ (x >> 27n)) * 0x94d049bb133111ebn)
  return y ^ (y >> 31n)
}

function xoshiro([a, b, c, d], count) {
  return range(count).map(() => {
    const result = word(rotate(word(a + d), 23n) + a)
    ;[a, b, c, d] = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ word(b << 17n), rotate(d ^ b, 45n)]
    return result
  })
}

/** Draws of a distribution, as the forecasts of a world with nothing else in it. */
function draws(api, noise, count, options = {}) {
  const world = { forecasters: 1000, periods: count / 1000, signal: { variance: 0 }, shock: 0, noise }
  return Float64Array.from(api.samplePanel(world, options).forecasts.flat())
}

/** The Kolmogorov-Smirnov statistic times √n; 1.95 is its 0.1% point. */
function distance(values, cdf) {
  return (
    values.sort().reduce((most, x, i) => Math.max(most, Math.abs(cdf(x) - (i + 0.5) / values.length)), 0) *
    Math.sqrt(values.length)
  )
}

it("the test's own generator gives the authors' published outputs", () => {
  expect([mix(GAMMA), mix(2n * GAMMA)]).toEqual([0xe220a8397b1dcdafn, 0x6e789e6aa1b965f4n])
  expect(xoshiro([1n, 2n, 3n, 4n], 5)).toEqual([
    41943041n,
    58720359n,
    3588806011781223n,
    3591011842654386n,
    9228616714210784205n,
  ])
})

describe.each(engines)('random numbers on %s', (_, api) => {
  it('are xoshiro256++, seeded through SplitMix64', () => {
    const [seed, draw] = [2 ** 53 - 1, 12345]
    const key = mix(mix(mix(BigInt(seed) + GAMMA) + BigInt(draw)))
    const outputs = xoshiro(
      [1n, 2n, 3n, 4n].map((i) => mix(key + i * GAMMA)),
      200,
    )
    const world = {
      forecasters: 200,
      periods: 1,
      signal: { variance: 0 },
      variance: 0,
      assign: 'fixed',
      bias: { uniform: [0, 1] },
    }
    expect(api.samplePanel(world, { seed, draw }).forecasts[0]).toEqual(
      outputs.map((bits) => (Number(bits >> 12n) + 0.5) / 2 ** 52),
    )
  })
})

describe('distributions', () => {
  it.each([{ normal: {} }, { t: { df: 1 } }, { t: { df: 7.5 } }, { uniform: [2, 5] }])(
    '%j has the same bits in both engines',
    (noise) => {
      const [fast, plain] = [wasm, reference].map((api) => draws(api, noise, 100_000))
      expect(fast.findIndex((value, i) => value !== plain[i])).toBe(-1)
    },
  )

  it.each([
    [{ normal: { mean: 1, variance: 4 } }, (x) => studentCdf((x - 1) / 2, 1e7)],
    [{ t: { df: 1 } }, (x) => 0.5 + Math.atan(x) / Math.PI],
    [{ t: { df: 4.5, scale: 3 } }, (x) => studentCdf(x / 3, 4.5)],
    [
      {
        mixture: [
          { weight: 1, of: { uniform: [0, 1] } },
          { weight: 3, of: { uniform: [1, 2] } },
        ],
      },
      (x) => (x < 1 ? x / 4 : (3 * x - 2) / 4),
    ],
  ])('%j follows its distribution function', (noise, cdf) => {
    expect(distance(draws(wasm, noise, 100_000), cdf)).toBeLessThan(1.95)
  })

  it('has normal tails, on both sides and past the last layer', () => {
    const tails = {
      1: 0.158655254,
      2: 0.022750132,
      3: 1.349898e-3,
      3.5: 2.32629e-4,
      3.7: 1.078e-4,
      4: 3.16712e-5,
      4.5: 3.39767e-6,
    }
    const samples = range(4).map((repeat) => draws(wasm, { normal: {} }, 2_000_000, { repeat }))
    for (const [bound, chance] of Object.entries(tails).map(([key, value]) => [Number(key), value])) {
      for (const sign of [1, -1]) {
        let count = 0
        for (const values of samples)
          for (let i = 0; i < values.length; i++) if (sign * values[i] > bound) count++
        expect(Math.abs(count - 8e6 * chance) / Math.sqrt(8e6 * chance)).toBeLessThan(3.5)
      }
    }
  })

  it('gives neighbouring seeds, draws and repeats unrelated streams', () => {
    const base = draws(wasm, { normal: {} }, 40_000)
    for (const options of [{ seed: 2 }, { draw: 1 }, { repeat: 1 }]) {
      const other = draws(wasm, { normal: {} }, 40_000, options)
      expect(Math.abs(mean(base.map((value, i) => value * other[i])))).toBeLessThan(4 / 200)
    }
  })
})
