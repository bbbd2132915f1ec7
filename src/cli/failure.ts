import { CommanderError } from 'commander'
import { InputError } from '../errors.js'
import { messageOf } from '../report/flag-message.js'
import { say } from './terminal.js'

const BAD_INPUT = 2
const OTHER_FAILURE = 1

/** Reports a failure in one line. */
export function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) {
    // Commander ends this way after printing help or the version, too.
    if (error.exitCode === 0) return 0
    const problem = error.message
      .replace(/^error: /, '')
      .replace(/\.?\n|\.?$/, '. ')
      .replace(/\((Did.*)\)/, '$1')
    if (error.code !== 'commander.help') say(`blendcast: ${problem.trim()} See --help.`)
    return BAD_INPUT
  }
  if (error instanceof InputError) {
    say(`blendcast: ${messageOf(error)}`)
    return BAD_INPUT
  }
  say(`blendcast: ${error instanceof Error ? error.message : String(error)}`)
  return OTHER_FAILURE
}
