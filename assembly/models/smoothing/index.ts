export { fitSmoothing } from './fit'
export { decomposeByLoess } from './stl'
