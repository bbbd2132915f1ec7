import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterAll } from 'vitest'
import type { CombineResult } from '../../src/index.js'

export const CLI = resolve('dist/cli.js')

export interface Printed {
  series: (CombineResult & { id: string | null; keys: Record<string, string>; delay: number })[]
  skipped: { id: string; error: string }[]
  warnings: string[]
}

export async function blendcast(args: string[], input: string = '', cwd?: string) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd })
  // A run that fails early never reads its input.
  child.stdin.on('error', () => undefined).end(input)
  const exited = new Promise<number | null>((done) => child.on('close', done))
  const [stdout, stderr, code] = await Promise.all([text(child.stdout), text(child.stderr), exited])
  return { stdout, stderr, code }
}

/** A command that runs on while the test watches it. `ended` gives its exit code, or the signal that killed it. */
export function start(args: string[], env: Record<string, string> = {}, cli: string = CLI) {
  const child = spawn(process.execPath, [cli, ...args], { env: { ...process.env, ...env } })
  const run = {
    stdout: '',
    stderr: '',
    kill: (signal: NodeJS.Signals) => child.kill(signal),
    ended: new Promise((done) => child.on('close', (code, signal) => done(code ?? signal))),
  }
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (piece: string) => (run[name] += piece))
  return run
}

export async function combineJson(args: string[], input?: string): Promise<Printed> {
  const { stdout, stderr, code } = await blendcast(['combine', ...args, '--json'], input)
  if (code !== 0) throw new Error(stderr)
  return JSON.parse(stdout) as Printed
}

/** Removed when the tests of the calling file end. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'blendcast-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
