import js from '@eslint/js'
import { builtinModules } from 'node:module'
import tseslint from 'typescript-eslint'

// A folder of src/ may import only from folders listed before it.
const LAYERS = [
  'panel',
  'methods',
  'engine',
  'evaluate',
  'theory',
  'backtest',
  'stream',
  'forecast',
  'probabilistic',
  'parallel',
  'simulate',
  'io',
  'studies',
  'report',
  'node',
  'cli',
]
const MAY_USE_NODE = ['node', 'cli']

const noNode = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'Only cli/ and node/ may use Node.',
}
const noEngineInsides = {
  regex: '/(wasm|reference)/(?!(models/|probabilistic/)?index\\.js$)',
  message: "An engine's insides are its own; go through Engine.",
}

// By syntax, since no-restricted-imports passes over import(). The exports of package.json do the rest.
const publicApiOnly = {
  selector: String.raw`[type=/^(Import|Export)/] > Literal.source[value=/\b(src|dist)\b|^(#|node:)/]`,
  message: 'The playground uses only the public API: import blendcast by its name.',
}

/** `depth` is how many folders lie between src/ and the files. */
function layerRules(layer, files = `src/${layer}/**/*.ts`, depth = 1) {
  const above = LAYERS.slice(LAYERS.indexOf(layer) + 1)
  const patterns = [noEngineInsides]
  if (above.length > 0) {
    patterns.push({
      regex: `^(\\.\\./){${depth},}(${above.join('|')})/`,
      message: `${layer}/ may not import a later layer.`,
    })
  }
  if (!MAY_USE_NODE.includes(layer)) patterns.push(noNode)
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

export default tseslint.config(
  { ignores: ['dist', 'build', '**/*.generated.ts'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['{src,assembly,bench,scripts,playground}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['assembly/**/*.ts'],
    // AssemblyScript reads 64-bit integer literals in full.
    rules: { 'no-loss-of-precision': 'off' },
  },
  {
    files: ['src/*.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [noNode, noEngineInsides] }] },
  },
  {
    files: ['playground/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', publicApiOnly] },
  },
  { files: ['test/browser/app/*.js'], rules: { 'no-undef': 'off' } },
  LAYERS.map((layer) => layerRules(layer)),
  // The reference engine has folders of its own that share a layer's name.
  layerRules('engine', 'src/engine/reference/*/**/*.ts', 3),
)
