import { chmodSync, readFileSync } from 'node:fs'
import { relative, sep } from 'node:path'
import { build, type RenderedChunk } from 'rolldown'

const ENTRIES = {
  index: 'src/index.ts',
  reference: 'src/reference.ts',
  files: 'src/io/index.ts',
  forecast: 'src/forecast/index.ts',
  'forecast-reference': 'src/forecast/reference.ts',
  probabilistic: 'src/probabilistic/index.ts',
  'probabilistic-reference': 'src/probabilistic/reference.ts',
  report: 'src/report/html/index.ts',
  cli: 'src/cli/main.ts',
  threads: 'src/node/threads.ts',
  worker: 'src/node/worker.ts',
  'forecast-worker': 'src/node/forecast-worker.ts',
}

/** Installed for its types. Bundled, a tenth of it is left to load. */
const BUNDLED_TOO = 'valibot'

/**
 * Node takes about a millisecond for each file it imports. So the main entry, and then the path of
 * `blendcast combine`, are one chunk each with all that they import. esbuild cannot be told that.
 */
const CHUNKS = [
  { name: 'core', priority: 2, test: /src[\\/]index\.ts$/ },
  {
    name: 'command',
    priority: 1,
    test: /src[\\/](cli[\\/](combine|failure|[a-z]+-commands?)|report[\\/]series-text)\.ts$/,
  },
]

/** For the bundled CommonJS that requires Node's own modules. Other chunks need not pay for the import. */
function defineRequire({ modules }: RenderedChunk): string {
  return Object.values(modules).some(({ code }) => /\brequire\(/.test(code ?? ''))
    ? "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);"
    : ''
}

/** Gives the files that went in, for their licences. */
export async function bundleForNode(): Promise<string[]> {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as Record<string, object>
  const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
  const outside = [...installed.filter((name) => name !== BUNDLED_TOO), '#threads']
  const { output } = await build({
    input: ENTRIES,
    platform: 'node',
    external: (id) => outside.some((name) => id === name || id.startsWith(`${name}/`)),
    transform: { target: 'es2022' },
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: 'dist',
      comments: false,
      codeSplitting: { groups: CHUNKS },
      polyfillRequire: false,
      intro: defineRequire,
      // Lines stay, since Node prints the whole line of an uncaught error.
      // One character beyond ASCII would make Node decode and scan the whole file as UTF-16.
      minify: {
        compress: false,
        mangle: { keepNames: true },
        codegen: { removeWhitespace: false, asciiOnly: true },
      },
    },
  })
  chmodSync('dist/cli.js', 0o755)
  return output.flatMap((file) =>
    file.type === 'chunk' ? file.moduleIds.map((id) => relative('.', id).replaceAll(sep, '/')) : [],
  )
}
