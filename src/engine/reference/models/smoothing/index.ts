import { fitSmoothing } from './fit.js'
import { decomposeByLoess } from './stl.js'

export const smoothingKernels = { fitSmoothing, decomposeByLoess }
