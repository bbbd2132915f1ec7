import type { Sink } from '../node/sink.js'
import { printable } from '../report/printable.js'

const MOST_WARNINGS_SAID = 20

let isReaderGone = false

function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'ERR_STREAM_DESTROYED'].includes((error as NodeJS.ErrnoException).code ?? '')
}

/** A reader that has seen enough, such as `head`, is no failure. Other errors reach the writer. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
}

export function isStdoutClosed(): boolean {
  return isReaderGone
}

export const stdout: Sink = {
  write: (text) =>
    new Promise((resolve, reject) => {
      if (isReaderGone) return resolve()
      process.stdout.write(text, (error) => {
        if (error && !isClosedPipe(error)) return reject(error)
        isReaderGone = Boolean(error)
        resolve()
      })
    }),
  close: () => Promise.resolve(),
}

/** One line on stderr. */
export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`)
}

export function sayWarnings(warnings: readonly string[]): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS_SAID)) say(`Warning: ${warning}`)
  if (warnings.length > MOST_WARNINGS_SAID) say(`Warning: and ${warnings.length - MOST_WARNINGS_SAID} more.`)
}
