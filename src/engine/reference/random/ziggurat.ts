import { portableExp, portableLog } from '../math/portable.js'

// The 1,024 layers of equal area under exp(-x²/2), after Marsaglia and Tsang (2000).

export const LAYERS = 1024
/** Where the tail starts. */
export const TAIL = 4.038849846109505
const AREA = 0.0012263246463530852

export function density(x: number): number {
  return portableExp(-0.5 * x * x)
}

/** The half-width of each layer, widest first, then 0. */
export function layerEdges(): Float64Array {
  const edges = new Float64Array(LAYERS + 1)
  edges[0] = AREA / density(TAIL)
  edges[1] = TAIL
  for (let i = 2; i < LAYERS; i++)
    edges[i] = Math.sqrt(-2 * portableLog(AREA / edges[i - 1] + density(edges[i - 1])))
  return edges
}
