import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { listMethods } from '../../src/index.js'
import { blendcast } from './run.js'

describe.concurrent('the command', () => {
  it.each(['methods', '--help', 'combine --help'])('lists every method under %s', async (args) => {
    const { stdout, code } = await blendcast(args.split(' '))
    expect(code).toBe(0)
    for (const { name } of listMethods()) expect(stdout).toContain(`\n  ${name} `)
  })

  it('prints the catalogue as JSON', async () => {
    expect(JSON.parse((await blendcast(['methods', '--json'])).stdout)).toEqual(listMethods())
  })

  it('describes one method', async () => {
    expect((await blendcast(['methods', 'after'])).stdout).toMatch(/^after: [^]*\n {2}window: /)
    expect(await blendcast(['methods', 'aftr'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"after"?'),
    })
  })

  it('prints its version', async () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string }
    expect(await blendcast(['--version'])).toEqual({ stdout: `${version}\n`, stderr: '', code: 0 })
  })

  it('shows its usage when given nothing to do', async () => {
    expect(await blendcast([])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('Usage:'),
    })
  })

  it('has a manual that names every flag', async () => {
    const manual = readFileSync('docs/command.md', 'utf8')
    const { stdout } = await blendcast(['combine', '--help'])
    for (const [flag] of stdout.matchAll(/--[a-z-]+/g)) expect(manual).toContain(`\`${flag}`)
  })
})
