export const featuresKernels = {}
