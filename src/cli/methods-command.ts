import type { Command } from 'commander'
import { InputError } from '../errors.js'
import { listMethods, type MethodInfo } from '../methods/catalogue.js'
import { describeMethod, listMethodsText } from '../report/methods-text.js'
import { quote, suggest } from '../validate.js'
import { stdout } from './terminal.js'

const HINT = '`blendcast methods NAME` shows the options of one.'

export function methodsHelp(): string {
  return `\nMethods:\n${listMethodsText(listMethods())}\n${HINT}`
}

export function addMethodsCommand(program: Command): void {
  program
    .command('methods')
    .description('list the combination methods, or describe one')
    .argument('[NAME]', 'a method to describe, with its options')
    .option('--json', 'print an array of { name, description, source, tags, options }')
    .action(async (name: string | undefined, { json }: { json?: boolean }) => {
      const methods = name === undefined ? listMethods() : [methodNamed(name)]
      if (json) await stdout.write(`${JSON.stringify(methods, null, 2)}\n`)
      else
        await stdout.write(name === undefined ? `${methodsHelp().trimStart()}\n` : describeMethod(methods[0]))
    })
}

function methodNamed(name: string): MethodInfo {
  const methods = listMethods()
  const method = methods.find((known) => known.name === name)
  if (method !== undefined) return method
  const names = methods.map((known) => known.name)
  throw new InputError(
    'methods',
    `unknown method ${quote(name)}`,
    suggest(name, names) ??
      '`blendcast methods` lists those of combine; forecast and quantiles name their own in --help',
  )
}
