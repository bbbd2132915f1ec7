import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const target = process.argv.includes('--profile') ? 'profile' : 'release'

/** Each is compiled and loaded on its own, so that a page which only combines downloads only the first. */
const WASM_MODULES = {
  core: 'assembly/index.ts',
  simulation: 'assembly/simulate/index.ts',
  sample: 'assembly/drivers/sample.ts',
  models: 'assembly/models/index.ts',
  probabilistic: 'assembly/probabilistic/index.ts',
}

function filesUnder(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return names.filter((name) => /\.(ts|json|html|css)$/.test(name)).map((name) => join(folder, name))
}

/** An AssemblyScript file and all that it imports. */
function filesBehind(file: string, found: Set<string> = new Set()): string[] {
  if (found.has(file)) return []
  found.add(file)
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/ from '(\.[^']*)'/g))
    filesBehind(join(dirname(file), `${path.replace('.single/', '/')}.ts`), found)
  return [...found]
}

/** Runs a step unless its output exists and its inputs are as they were the last time. */
async function step(name: string, inputs: string[], output: string, run: () => Promise<void>): Promise<void> {
  const hash = createHash('sha256').update(target)
  for (const file of inputs.sort()) hash.update(file).update(readFileSync(file))
  const digest = hash.digest('hex')
  const stamp = `build/${name}.hash`
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return
  rmSync(stamp, { force: true })
  await run()
  writeFileSync(stamp, digest)
}

/** The licences of the packages that are bundled rather than installed. */
function thirdPartyNotices(inputs: string[]): string {
  const folders = inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [])
  const packagesByLicence = new Map<string, string[]>()
  for (const folder of new Set(folders.sort())) {
    const files = readdirSync(folder).filter((file) => /^(licen[sc]e|notice)/i.test(file))
    const licence = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n')
    packagesByLicence.set(licence, [
      ...(packagesByLicence.get(licence) ?? []),
      folder.replace(/.*node_modules\//, ''),
    ])
  }
  return [...packagesByLicence]
    .map(([licence, names]) => `${names.join('\n')}\n\n${licence}`)
    .join('\n\n=====\n\n')
}

async function bundle(): Promise<void> {
  rmSync('dist', { recursive: true, force: true })
  const inputs = [
    ...(await (await import('./bundle-node.js')).bundleForNode()),
    ...Object.keys(await (await import('./bundle-browser.js')).bundleForBrowsers()),
  ]
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(inputs))
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types']
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' })
}

mkdirSync('build', { recursive: true })
const compiler = [
  'asconfig.json',
  'scripts/compile-wasm.ts',
  'scripts/wasm-transform.ts',
  'node_modules/assemblyscript/package.json',
]
for (const [name, entry] of Object.entries(WASM_MODULES)) {
  await step(name, [...filesBehind(entry), ...compiler], `src/engine/wasm/${name}.generated.ts`, async () =>
    (await import('./compile-wasm.js')).compileWasm(name, entry, target),
  )
}
await step(
  'bundle',
  [
    ...filesUnder('src'),
    ...filesUnder('playground'),
    'examples/panel.csv',
    'scripts/build.ts',
    'scripts/bundle-browser.ts',
    'scripts/bundle-node.ts',
    'tsconfig.json',
    'package.json',
  ],
  'dist/types/index.d.ts',
  bundle,
)
