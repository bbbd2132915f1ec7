export const onlineMethods = [] as const
