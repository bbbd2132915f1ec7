import { textCell } from './csv.js'

export interface TaskTable {
  names: readonly string[]
  labels: readonly (readonly string[])[]
}

interface HubModel {
  method: string
  /** For each task and level. */
  quantiles: readonly (readonly number[])[]
}

/** A hub's model_id is team-model, each of letters, digits and underscores. */
function modelIds(models: readonly HubModel[]): string[] {
  const ids = models.map(({ method }) => `blendcast-${method.replace(/\W+/g, '_').replace(/^_|_$/g, '')}`)
  return ids.map((id, k) => (ids.indexOf(id) === k ? id : `${id}__${k + 1}`))
}

/** A hubverse model-output table. */
export function hubCsv(tasks: TaskTable, levels: readonly number[], models: readonly HubModel[]): string {
  const header = ['model_id', ...tasks.names, 'output_type', 'output_type_id', 'value']
  const lines = [header.map(textCell).join(',')]
  modelIds(models).forEach((id, k) =>
    tasks.labels.forEach((labels, t) => {
      const start = [id, ...labels.map(textCell), 'quantile'].join(',')
      models[k].quantiles[t].forEach(
        (value, l) => Number.isNaN(value) || lines.push(`${start},${levels[l]},${value}`),
      )
    }),
  )
  return `${lines.join('\n')}\n`
}
