import { existsSync, mkdtempSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { checkRunFlags } from '../../src/cli/run-workload.js'
import { simulate } from '../../src/index.js'
import { openCheckpointFile } from '../../src/node/checkpoint-file.js'
import { parseRedisUrl, reasonOf } from '../../src/node/queue/server.js'
import { rewritten } from '../simulate/saved.js'
import { blendcast, scratchFolder } from './run.js'

// test/package/queue.check.ts has the runs that are killed.

const folder = scratchFolder()
const scenario = { world: { forecasters: 3, periods: 8 }, methods: ['best'], draws: 9000 }
const STUDY_SHARD = 'test/fixtures/partial-simulations/v1-study.json'

describe.concurrent('long runs', () => {
  it('merge shards from a checkpoint and from stdout, and leave a foreign checkpoint alone', async () => {
    const own = mkdtempSync(join(folder, 'shards'))
    const run = (...flags) => blendcast(['simulate', '-', ...flags], JSON.stringify(scenario))
    const first = join(own, '1.json')
    const [, second] = await Promise.all([
      run('--shard', '1/2', '--checkpoint', first),
      run('--shard', '2/2'),
    ])
    writeFileSync(join(own, '2.json'), second.stdout)
    const before = readFileSync(first, 'utf8')
    const [merged, refused] = await Promise.all([
      blendcast(['merge', own, '--json']),
      run('--shard', '1/2', '--checkpoint', first, '--seed', '2'),
    ])
    expect(merged.stdout).toBe(`${JSON.stringify(await simulate(scenario))}\n`)
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('its seed is 1, not 2') })
    expect(readFileSync(first, 'utf8')).toBe(before)
  })

  it("merge a study's shard of version 1, unless the study has changed", async () => {
    const changed = join(folder, 'changed.json')
    writeFileSync(
      changed,
      rewritten(readFileSync(STUDY_SHARD, 'utf8'), ({ study }) => study.options.replications++),
    )
    const [merged, refused] = await Promise.all(
      [STUDY_SHARD, changed].map((path) => blendcast(['merge', path, '--json'])),
    )
    expect(JSON.parse(merged.stdout).cells[0]).toMatchObject({
      run: 1,
      method: 'A',
      value: 0.8320652481957742,
    })
    expect(refused.stderr).toContain('is not of the study miller as this release defines it')
  })

  it('keep a password out of a message about a misspelt flag', async () => {
    const { stderr } = await blendcast(['simulate', '-', '--rdis=redis://:se/cret@cache.invalid'])
    expect(stderr).toContain('redis://***@cache.invalid')
  })
})

describe('flags', () => {
  const shard = { index: 1, count: 2 }
  it.each([
    [{ shard, report: 'a.html' }, '--report: does not apply to a shard'],
    [{ shard, out: 'a.csv' }, '--out: with --shard, writes JSON'],
    [{ shard, out: './s.json' }, 'is also the input'],
    [{ checkpoint: 's.json' }, 'is also the input or the output'],
    [{ checkpoint: 'a.csv', out: 'a.csv' }, 'is also the input or the output'],
    [{ checkpoint: '-' }, 'names no file'],
    [{ redis: '', threads: 2 }, '--threads: does not apply with --redis'],
  ])('refuse %j', (flags, message) => expect(checkRunFlags(flags, ['s.json'])).rejects.toThrow(message))
})

describe('a checkpoint file', () => {
  it("is not taken from another run, and loses a killed run's draft", async () => {
    const own = mkdtempSync(join(folder, 'file'))
    const path = join(own, 'run.json')
    const [first, second] = [await openCheckpointFile(path), await openCheckpointFile(path)]
    expect(existsSync(path)).toBe(false)
    await first.store('one')
    await expect(second.store('two')).rejects.toThrow('was written by another run')
    for (const name of ['run.json.0123abcd.tmp', 'other.json.0123abcd.tmp'])
      writeFileSync(join(own, name), '')
    const next = await openCheckpointFile(path)
    await next.store('three')
    expect([next.earlier.text, readdirSync(own).sort()]).toEqual([
      'one',
      ['other.json.0123abcd.tmp', 'run.json'],
    ])
  })
})

describe('a Redis URL', () => {
  it('gives a name without its user or password', () => {
    const server = parseRedisUrl('rediss://me:p%40ss@cache.invalid:7000/3', 'unused')
    expect(server).toEqual({
      name: 'Redis at cache.invalid:7000',
      options: {
        host: 'cache.invalid',
        port: 7000,
        db: 3,
        username: 'me',
        password: 'p@ss',
        tls: { servername: 'cache.invalid' },
      },
    })
    expect(reasonOf(new Error('ERR bad p@ss'), server)).toBe('ERR bad ***')
    expect(parseRedisUrl('redis://[::1]', 'word').options).toMatchObject({ host: '::1', password: 'word' })
  })

  it.each([
    'secret',
    'http://:secret@h',
    'redis://me:12/secret@h',
    'redis://me:12#secret@h',
    'redis://:%secret@h',
  ])('is refused without being quoted: %s', (url) =>
    expect(() => parseRedisUrl(url, undefined)).toThrow(/^--redis: is not the URL(?!.*secret)/),
  )
})
