const TOLERANCE = 1e-2
const MOVES_PER_PARAMETER = 150

interface Vertex {
  readonly point: Float64Array
  readonly value: number
}

/** Nelder and Mead's search over the parameters whose step is not 0. `valueAt` is Infinity out of bounds. */
export function downhillSimplex(
  valueAt: (point: Float64Array) => number,
  start: Float64Array,
  steps: Float64Array,
): Vertex {
  const at = (point: Float64Array): Vertex => ({ point, value: valueAt(point) })
  const along = (from: Float64Array, to: Vertex, share: number): Vertex =>
    at(from.map((entry, i) => entry + share * (to.point[i] - entry)))
  let vertices = [at(start)]
  steps.forEach((step, i) => {
    if (step === 0) return
    const moved = (by: number): Vertex => at(start.map((entry, j) => (j === i ? entry + by : entry)))
    const forward = moved(step)
    vertices.push(forward.value === Infinity ? moved(-step) : forward)
  })

  for (let move = 0; ; move++) {
    const best = vertices.reduce((a, b) => (b.value < a.value ? b : a))
    const worst = vertices.reduce((a, b) => (b.value >= a.value ? b : a))
    const rest = vertices.filter((vertex) => vertex !== worst)
    if (!(worst.value - best.value > TOLERANCE) || move === MOVES_PER_PARAMETER * rest.length) return best
    const centre = start.map((entry, i) =>
      steps[i] === 0 ? entry : rest.reduce((total, { point }) => total + point[i], 0) / rest.length,
    )
    let replacement = along(centre, worst, -1)
    const { value } = replacement
    const isExpanding = value < best.value
    if (isExpanding || rest.every((vertex) => value >= vertex.value)) {
      const other = along(centre, worst, isExpanding ? -2 : value < worst.value ? -0.5 : 0.5)
      if (other.value < value) replacement = other
    }
    if (replacement.value < worst.value) vertices[vertices.indexOf(worst)] = replacement
    else vertices = vertices.map((vertex) => (vertex === best ? best : along(best.point, vertex, 0.5)))
  }
}
