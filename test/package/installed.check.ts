import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { beforeAll, describe, expect, it } from 'vitest'
import manifest from '../../package.json'
import { scratchFolder } from '../cli/run.js'
import { BUNDLERS, PARTS } from './bundles.js'
import { packInto } from './pack.js'

const scratch = scratchFolder()
const ENTRIES = Object.keys(manifest.exports)
  .filter((key) => key !== './package.json')
  .map((key) => key.replace('.', 'blendcast'))
const USE = `combine({ actual: [1, 2], forecasts: [[1, 3], [2, 6]] }, { methods: ['mean'] }).results[0].mse`

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
}

let packed: string | undefined
const tarball = () => (packed ??= packInto(scratch))

/** Of the working tree as it stands, committed or not, and with nothing built. */
function gitUrl(): string {
  const repository = join(scratch, 'repository')
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const file of files.filter((path) => existsSync(path))) cpSync(file, join(repository, file))
  run(repository, 'git', 'init')
  run(repository, 'git', 'add', '.')
  run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-m',
    'Snapshot',
  )
  return `git+${pathToFileURL(repository).href}`
}

describe.each([
  ['tarball', tarball],
  ['git', gitUrl],
])('installed from %s', (kind, locate) => {
  const folder = join(scratch, kind)
  const command = (...args: string[]) => run(folder, join(folder, 'node_modules/.bin/blendcast'), ...args)

  beforeAll(() => {
    mkdirSync(folder)
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }')
    run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', locate())
  })

  it('runs the command', () => {
    expect(command('--version')).toMatch(/^\d+\.\d+\.\d+/)
    expect(command('combine', 'node_modules/blendcast/examples/panel.csv')).toContain('Latest weights')
  })

  it.each(['blendcast', 'blendcast/reference'])('imports %s', (name) => {
    const script = `import { combine } from '${name}'; process.stdout.write(String(${USE}))`
    expect(run(folder, process.execPath, '--input-type=module', '-e', script)).toBe('2.5')
  })

  it("leaves out the queue's packages", () => {
    expect(readdirSync(join(folder, 'node_modules')).filter((name) => /bullmq|redis/.test(name))).toEqual([])
  })

  if (kind !== 'tarball') return

  it('has types that compile, and that catch a mistake', () => {
    const source = [
      `import { combine, type MethodSpec } from 'blendcast'`,
      `import * as reference from 'blendcast/reference'`,
      ...ENTRIES.map((name, k) => `export * as entry${k} from '${name}'`),
      `export const errors: number[] = [${USE}, reference.${USE}]`,
      `// @ts-expect-error`,
      `export const wrong: MethodSpec = { method: 'after', window: 'long' }`,
    ]
    writeFileSync(join(folder, 'use.ts'), source.join('\n'))
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022']
    expect(run(folder, resolve('node_modules/.bin/tsc'), ...flags, 'use.ts')).toBe('')
  })

  describe.each(Object.entries(BUNDLERS))('bundled by %s', (_, bundle) => {
    it('takes under 100 kB gzipped for createCombiner, and nothing that it does not use', async () => {
      const code = await bundle(folder, `export { createCombiner } from 'blendcast'`)
      expect(gzipSync(code).length).toBeLessThan(100_000)
      expect(Object.keys(PARTS).filter((part) => code.includes(PARTS[part]))).toEqual(['combiners'])
    })
  })

  it('shows each of those parts in a bundle that does use it', async () => {
    const names = ['blendcast', 'blendcast/files', 'blendcast/report']
    const code = await BUNDLERS.esbuild(folder, names.map((name) => `export * from '${name}'`).join('\n'))
    expect(Object.keys(PARTS).filter((part) => !code.includes(PARTS[part]))).toEqual([])
  })
})

it('passes publint', () => {
  expect(run('.', resolve('node_modules/.bin/publint'), '--strict', tarball())).toContain('All good')
})

it('has types for every entry, in Node and in bundlers', () => {
  const flags = ['--profile', 'esm-only', '--no-definitely-typed', '--format', 'ascii']
  // It exits with 1 on any problem, but with 0 for a package that has no types at all.
  const printed = run('.', resolve('node_modules/.bin/attw'), tarball(), ...flags)
  for (const name of ENTRIES) expect(printed).toContain(`"${name}"`)
})
