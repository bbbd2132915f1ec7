import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild'

type Inputs = Metafile['inputs']

const FOR_BROWSERS = {
  bundle: true,
  platform: 'browser',
  target: 'es2022',
  legalComments: 'none',
  metafile: true,
} satisfies BuildOptions

/** A bundler cannot shake a table of methods out of a chunk, but it can drop a whole chunk. */
const KEPT_APART = {
  combiner: 'src/stream/combiner.ts',
}

function readManifest(): { exports: Record<string, { types: string; default?: string }> } {
  return JSON.parse(readFileSync('package.json', 'utf8'))
}

/** The entries that package.json points at dist/browser/, each with its source. */
function libraryEntries(): Record<string, string> {
  const { exports } = readManifest()
  return Object.fromEntries(
    Object.values(exports).flatMap(({ types, default: file }) =>
      file?.startsWith('./dist/browser/')
        ? [[basename(file, '.js'), types.replace(/dist\/types(.*)\.d\.ts/, 'src$1.ts')]]
        : [],
    ),
  )
}

/** Resolves `script-text:./file.ts` to the text of that file's own bundle. */
function scriptText(inputs: Inputs): Plugin {
  const namespace = 'script-text'
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /^script-text:/ }, ({ path, resolveDir }) => ({
        path: relative('.', join(resolveDir, path.slice(namespace.length + 1))),
        namespace,
      }))
      bundler.onLoad({ filter: /./, namespace }, async ({ path }) => {
        const script = await build({
          ...FOR_BROWSERS,
          entryPoints: [path],
          format: 'iife',
          minify: true,
          write: false,
        })
        Object.assign(inputs, script.metafile.inputs)
        return { contents: script.outputFiles[0].text, loader: 'text' }
      })
    },
  }
}

/**
 * Writes dist/browser/, which imports nothing from outside itself, so that a page needs no import map.
 * It is not minified, which would drop the marks that let an app's bundler shake it.
 */
async function bundleLibrary(): Promise<Inputs> {
  const inputs: Inputs = {}
  const { metafile, outputFiles } = await build({
    ...FOR_BROWSERS,
    entryPoints: { ...libraryEntries(), ...KEPT_APART },
    write: false,
    outdir: 'dist/browser',
    splitting: true,
    format: 'esm',
    alias: { '#threads': './src/parallel/web/threads.ts' },
    plugins: [scriptText(inputs)],
  })
  mkdirSync('dist/browser', { recursive: true })
  // No module acts on being imported, and an app's esbuild warns of each import that names nothing.
  for (const { path, text } of outputFiles)
    writeFileSync(path, text.replace(/^import "\.\/chunk-.*";\n/gm, ''))
  return { ...inputs, ...metafile.inputs }
}

/** Leaves the package's own entries out, and points at the copy of dist/browser/ that a site has. */
const libraryBeside: Plugin = {
  name: 'library-beside',
  setup(bundler) {
    const { exports } = readManifest()
    bundler.onResolve({ filter: /^blendcast($|\/)/ }, ({ path }) => ({
      path: exports[path.replace('blendcast', '.')].default?.replace('dist/browser', 'blendcast'),
      external: true,
    }))
  },
}

async function bundlePlayground(): Promise<Inputs> {
  const { metafile } = await build({
    ...FOR_BROWSERS,
    entryPoints: {
      main: 'playground/main.ts',
      style: 'playground/style.css',
      'combine-worker': 'playground/combine/worker.ts',
      'race-worker': 'playground/race/worker.ts',
    },
    outdir: 'dist/playground',
    splitting: true,
    format: 'esm',
    minify: true,
    loader: { '.csv': 'text' },
    plugins: [libraryBeside],
  })
  copyFileSync('playground/index.html', 'dist/playground/index.html')
  return metafile.inputs
}

/** Gives the files that went in, for their licences. */
export async function bundleForBrowsers(): Promise<Inputs> {
  return { ...(await bundleLibrary()), ...(await bundlePlayground()) }
}
