export { bivariateForecasts } from './bivariate'
export { fractionalDeviances } from './fractional'
export { garchDeviances } from './garch'
export { growSoftmaxTree } from './softmax-tree'
