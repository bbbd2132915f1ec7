import { CommanderError } from 'commander'
import { InputError } from '../errors.js'
import { messageOf } from '../report/flag-message.js'
import { say } from './terminal.js'

const BAD_INPUT = 2
const OTHER_FAILURE = 1

/** A run that a signal stopped, in good order. */
export class Interruption extends Error {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message)
  }
}

/** A slip can put a URL where a message quotes it, as after a misspelt flag. */
function complain(message: string): void {
  say(`blendcast: ${message.replace(/(rediss?:\/+).*@/i, '$1***@')}`)
}

/** Reports a failure in one line. */
export function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) {
    // Commander ends this way after printing help or the version, too.
    if (error.exitCode === 0) return 0
    const problem = error.message
      .replace(/^error: /, '')
      .replace(/\.?\n|\.?$/, '. ')
      .replace(/\((Did.*)\)/, '$1')
    if (error.code !== 'commander.help') complain(`${problem.trim()} See --help.`)
    return BAD_INPUT
  }
  if (error instanceof InputError) {
    complain(messageOf(error))
    return BAD_INPUT
  }
  complain(error instanceof Error ? error.message : String(error))
  return error instanceof Interruption ? error.exitCode : OTHER_FAILURE
}
