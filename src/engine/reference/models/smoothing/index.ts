export const smoothingKernels = {}
