/** The path to every value inside some JSON. */
export const pathsIn = (value, path = []) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, item]) => [[...path, key], ...pathsIn(item, [...path, key])])
    : []

export function setAt(root, path, value) {
  path.slice(0, -1).reduce((node, key) => node[key], root)[path.at(-1)] = value
}
