import { portableExp, portableLog } from '../math/portable'
import { Vector } from '../math/vector'

// The 1,024 layers of equal area under exp(-x²/2), after Marsaglia and Tsang (2000).

export const LAYERS = 1024
/** Where the tail starts. */
export const TAIL: f64 = 4.038849846109505
const AREA: f64 = 0.0012263246463530852

/** The half-width of each layer, widest first, then 0. Static, so it outlives the heap. */
export const EDGES = changetype<Vector>(memory.data((LAYERS + 2) * 8, 16))
/** The density at each edge. */
export const HEIGHTS = changetype<Vector>(memory.data((LAYERS + 2) * 8, 16))

export function density(x: f64): f64 {
  return portableExp(-0.5 * x * x)
}

export function prepareLayers(): void {
  if (EDGES[1] != 0) return
  EDGES[0] = AREA / density(TAIL)
  EDGES[1] = TAIL
  for (let i = 2; i < LAYERS; i++)
    EDGES[i] = sqrt(-2 * portableLog(AREA / EDGES[i - 1] + density(EDGES[i - 1])))
  for (let i = 0; i <= LAYERS; i++) HEIGHTS[i] = density(EDGES[i])
}
