import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import { CLI } from '../cli/run.js'

/** Runs `blendcast serve` for the length of a test, and gives the address that it prints. */
export async function startServe(...flags: string[]): Promise<{ url: string; said: () => string }> {
  const child = spawn(process.execPath, [CLI, 'serve', ...flags])
  onTestFinished(() => void child.kill())
  let said = ''
  child.stderr.on('data', (text) => (said += text))
  const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'close')])
  if (child.exitCode !== null) throw new Error(said)
  return { url: String(printed).trim(), said: () => said }
}
