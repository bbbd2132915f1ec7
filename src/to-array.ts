/** Array.from is several times slower. */
export function toArray(values: Float64Array): number[] {
  const list = new Array<number>(values.length)
  for (let i = 0; i < values.length; i++) list[i] = values[i]
  return list
}
