import type { MethodInfo, OptionInfo } from '../methods/catalogue.js'
import { TAGS } from '../methods/define.js'
import { listOf } from '../validate.js'

export function listMethodsText(methods: readonly MethodInfo[]): string {
  const width = Math.max(...methods.map(({ name }) => name.length))
  return methods.map(({ name, description }) => `  ${name.padEnd(width)}  ${description}\n`).join('')
}

export function describeMethod({
  name,
  description,
  formula,
  cost,
  use,
  source,
  tags,
  options,
}: MethodInfo): string {
  const optionLines = Object.entries(options).flatMap(([key, option]) => describeOption(key, option))
  const lines = [
    `${name}: ${description}`,
    `Formula: ${formula}`,
    `Cost per row: ${cost}`,
    `Use it when: ${use}`,
    `Source: ${source}`,
    ...(tags.length === 0 ? [] : ['', 'Tags:', ...tags.map((tag) => `  ${tag}: ${TAGS[tag]}`)]),
    '',
    ...(optionLines.length === 0 ? ['It has no options.'] : [`Options, as in ${name}:key=value,key=value`]),
    ...optionLines,
  ]
  return `${lines.join('\n')}\n`
}

function describeOption(key: string, option: OptionInfo): string[] {
  const { description, accepts, default: fallback, otherwise, only = {}, insteadOf } = option
  const facts = [
    `Takes ${accepts}.`,
    fallback === null ? otherwise && `Left out: ${otherwise}.` : `Default: ${[fallback].flat().join('+')}.`,
    ...Object.entries(only).map(([other, values]) => `Only when ${other} is ${listOf(values, 'or')}.`),
    insteadOf && `Not with ${insteadOf}.`,
  ]
  return [`  ${key}: ${description}`, `      ${facts.filter(Boolean).join(' ')}`]
}
