import { readFileSync, writeFileSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'
import { listMethods, type MethodInfo, type OptionInfo } from '../src/methods/catalogue.js'
import { TAGS } from '../src/methods/define.js'
import { memoryOptions, lossOptions } from '../src/methods/shared-options.js'

// Writes docs/methods.md from the catalogue. With --check, fails if that would change it.

const PAGE = 'docs/methods.md'
const methods = listMethods()

const row = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`
const table = (headings: string[], rows: string[][]): string =>
  [headings, headings.map(() => '---'), ...rows].map(row).join('\n')

function optionRow([name, option]: [string, OptionInfo]): string[] {
  const conditions = Object.entries(option.only ?? {}).map(
    ([other, values]) => ` Only with \`${other}\` ${values.join(' or ')}.`,
  )
  const fallback =
    option.default === null ? (option.otherwise ?? '') : `\`${[option.default].flat().join('+')}\``
  const instead = option.insteadOf === undefined ? '' : ` Not with \`${option.insteadOf}\`.`
  return [`\`${name}\``, option.description + conditions.join('') + instead, option.accepts, fallback]
}

const optionTable = (options: [string, OptionInfo][]): string =>
  table(['option', 'meaning', 'takes', 'default'], options.map(optionRow))

/** Each shared option as the first method to take it has it. A method's own table leaves out those that are the same. */
const shared = new Map(
  [...Object.keys(memoryOptions), ...Object.keys(lossOptions), 'refitEvery'].map((name) => [
    name,
    methods
      .map(({ options }) => options[name])
      .find((option) => option && !(name === 'refitEvery' && option.only)) as OptionInfo,
  ]),
)

function section({ name, description, formula, cost, use, source, tags, options }: MethodInfo): string {
  const isShared = ([key, option]: [string, OptionInfo]): boolean =>
    JSON.stringify(shared.get(key)) === JSON.stringify(option)
  const own = Object.entries(options).filter((entry) => !isShared(entry))
  const common = Object.entries(options).filter(isShared)
  const facts = {
    Formula: formula,
    'Cost per row': cost,
    'Use it when': use,
    Source: source,
    Tags: tags.join(', '),
    'Shared options': common.map(([key]) => `\`${key}\``).join(', '),
  }
  const list = Object.entries(facts).flatMap(([label, text]) =>
    text === '' ? [] : `- **${label}:** ${text}`,
  )
  return [`## ${name}`, description, list.join('\n'), ...(own.length > 0 ? [optionTable(own)] : [])].join(
    '\n\n',
  )
}

const page = [
  '# Method reference',
  'Generated from the catalogue by `npm run docs`. [Rules](rules.md) has what all methods share: specs, memory, losses and absent forecasters. In the formulas n is the number of forecasters present, T the number of rows fitted, e an error (actual minus forecast) and w the weights.',
  table(
    ['method', 'what it does'],
    methods.map(({ name, description }) => [`[\`${name}\`](#${name})`, description]),
  ),
  '## Shared options',
  optionTable([...shared]),
  '## Tags',
  table(['tag', 'the method'], Object.entries(TAGS)),
  ...methods.map(section),
].join('\n\n')

const text = await format(page, { ...(await resolveConfig(PAGE)), parser: 'markdown' })
if (!process.argv.includes('--check')) writeFileSync(PAGE, text)
else if (readFileSync(PAGE, 'utf8') !== text) {
  console.error(`${PAGE} is out of date. Run: npm run docs`)
  process.exitCode = 1
}
