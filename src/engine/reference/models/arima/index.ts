export const arimaKernels = {}
