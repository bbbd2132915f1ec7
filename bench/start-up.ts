import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { measureInRounds } from './measure.js'
import { table } from './record.js'

const EXAMPLE = 'examples/panel.csv'

const SCRIPTS = {
  empty: '',
  importing: "import 'blendcast'",
  combining: `import { readFileSync } from 'node:fs'
import { combine } from 'blendcast'
const lines = readFileSync('${EXAMPLE}', 'utf8').trim().split('\\n').slice(1)
const rows = lines.map((line) => line.split(',').slice(1).map(parseFloat))
combine({ actual: rows.map((row) => row[0]), forecasts: rows.map((row) => row.slice(1)) })`,
}

function node(...args: string[]): () => unknown {
  // Without the caller's environment, whose settings for Node add noise.
  return () => execFileSync(process.execPath, args, { stdio: 'pipe', env: {} })
}

function script(name: keyof typeof SCRIPTS): () => unknown {
  const path = `build/start-up-${name}.mjs`
  writeFileSync(path, SCRIPTS[name])
  return node(path)
}

export async function startUp(): Promise<void> {
  const time = await measureInRounds(
    {
      empty: script('empty'),
      importing: script('importing'),
      combining: script('combining'),
      command: node('dist/cli.js', 'combine', EXAMPLE),
    },
    7,
  )
  const print = table('Start-up: a whole process', ['what it does', 'ms', "beyond Node's own start"])
  const report = (name: string, seconds: number): void =>
    print(name, Math.round(1000 * seconds), Math.round(1000 * (seconds - time.empty)))
  report('nothing', time.empty)
  report('imports the package', time.importing)
  report('imports it, and combines the example with the default methods', time.combining)
  report(`\`blendcast combine ${EXAMPLE}\``, time.command)
}
