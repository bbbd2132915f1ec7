import { CommanderError } from 'commander'
import { InputError } from '../errors.js'
import { say } from './terminal.js'

const BAD_INPUT = 2
const OTHER_FAILURE = 1

/** The library's names for what the command takes as flags. */
const FLAGS = new Map([
  ['burnIn', '--burn-in'],
  ['train', '--train'],
  ['delay', '--delay'],
  ['season', '--season'],
  ['oracles', '--oracles'],
  ['oracles.switches', '--switches'],
])

export function messageOf({ place, problem, fix }: InputError): string {
  if (place === 'confidenceSet.resamples') return new InputError('--mcs', problem, 'Give --no-mcs').message
  const flag = FLAGS.get(place) ?? place.replace(/^(method(?= ")|loss(?=$|, option ))/, '--$1')
  return new InputError(flag, problem, fix).message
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
