export { readFformaModel, type FformaModel } from './model-file.js'
export { trainFforma, type FformaOptions, type FformaTraining } from './train.js'
export type { FformaSplit, FformaTree } from './trees.js'
