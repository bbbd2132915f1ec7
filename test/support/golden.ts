import { readFileSync } from 'node:fs'

const read = (name) => readFileSync(new URL(`../fixtures/golden/${name}`, import.meta.url), 'utf8')

export const goldenJson = (name) => JSON.parse(read(`${name}_A.json`))

export function goldenTable(name) {
  const lines = read(`${name}_A.csv`).trim().split('\n').slice(1)
  return lines.map((line) => line.split(',').slice(1).map(Number))
}

const table = goldenTable('panel')
export const panelA = { actual: table.map((row) => row[0]), forecasts: table.map((row) => row.slice(1)) }
