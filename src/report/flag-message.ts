import { InputError } from '../errors.js'

/** The library's names for what the command takes as flags. */
const FLAGS = new Map([
  ['burnIn', '--burn-in'],
  ['train', '--train'],
  ['delay', '--delay'],
  ['season', '--season'],
  ['exclude', '--exclude'],
  ['oracles', '--oracles'],
  ['oracles.switches', '--switches'],
])

export function messageOf({ place, problem, fix }: InputError): string {
  if (place === 'confidenceSet.resamples') return new InputError('--mcs', problem, 'Give --no-mcs').message
  const flag = FLAGS.get(place) ?? place.replace(/^(method(?= ")|loss(?=$|, option ))/, '--$1')
  return new InputError(flag, problem, fix).message
}
