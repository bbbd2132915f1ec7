import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build, type Metafile } from 'esbuild'

const target = process.argv.includes('--profile') ? 'profile' : 'release'

/** Runs a step unless its output exists and its inputs are as they were the last time. */
async function step(name: string, inputs: string[], output: string, run: () => Promise<void>): Promise<void> {
  const hash = createHash('sha256').update(target)
  for (const input of [...inputs, 'scripts', 'package.json']) {
    const files = input.endsWith('.json')
      ? ['']
      : readdirSync(input, { recursive: true, encoding: 'utf8' }).sort()
    for (const file of files.map((file) => join(input, file)).filter((file) => /\.(ts|json)$/.test(file))) {
      hash.update(file).update(readFileSync(file))
    }
  }
  const digest = hash.digest('hex')
  const stamp = `build/${name}.hash`
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return
  rmSync(stamp, { force: true })
  await run()
  writeFileSync(stamp, digest)
}

/** The licences of the packages that are bundled rather than installed. */
function thirdPartyNotices({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  )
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
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object }
  rmSync('dist', { recursive: true, force: true })
  const { metafile } = await build({
    entryPoints: {
      index: 'src/index.ts',
      reference: 'src/reference.ts',
      cli: 'src/cli/main.ts',
      threads: 'src/node/threads.ts',
      'no-threads': 'src/parallel/no-threads.ts',
      worker: 'src/node/worker.ts',
      distributions: 'src/evaluate/distributions.ts',
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    external: [...Object.keys(dependencies), 'node:*', '#threads'],
    legalComments: 'none',
    metafile: true,
  })
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(metafile))
  chmodSync('dist/cli.js', 0o755)
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types']
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' })
}

mkdirSync('build', { recursive: true })
await step('wasm', ['assembly', 'asconfig.json'], 'src/engine/wasm/bytes.generated.ts', async () => {
  const { compileWasm } = await import('./compile-wasm.js')
  await compileWasm(target)
})
await step('bundle', ['src', 'tsconfig.json'], 'dist/types/index.d.ts', bundle)
