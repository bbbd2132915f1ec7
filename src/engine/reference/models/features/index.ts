import { bivariateForecasts } from './bivariate.js'
import { fractionalDeviances } from './fractional.js'
import { garchDeviances } from './garch.js'
import { growSoftmaxTree } from './softmax-tree.js'

export const featuresKernels = { bivariateForecasts, fractionalDeviances, garchDeviances, growSoftmaxTree }
