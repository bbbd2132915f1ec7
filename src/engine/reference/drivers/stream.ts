import type { Plan } from '../../../methods/catalogue.js'
import type { Stream, Weighting } from '../../engine.js'
import { StateRestorer, StateSaver, type StateTree } from '../../state.js'
import { build } from '../combiners/build.js'
import type { Combiner } from '../combiners/combiner.js'
import { Row } from '../parts/row.js'

export function weightingFor(combiner: Combiner, row: Row): Weighting {
  combiner.predict(row)
  const weights = Array.from(row.unpack(new Float64Array(row.width), combiner.weights, 0))
  return { weights, intercept: combiner.intercept }
}

export function stream(plan: Plan, width: number, saved?: StateTree): Stream {
  const combiner = build(plan, width)
  const row = new Row(width)
  if (saved !== undefined) combiner.visit(new StateRestorer(saved))
  return {
    predict: (forecasts) => combiner.predict(row.pack(forecasts)),
    explain: (forecasts) => weightingFor(combiner, row.pack(forecasts)),
    update(forecasts, actual) {
      row.pack(forecasts).actual = actual
      combiner.update(row)
    },
    save() {
      const saver = new StateSaver()
      combiner.visit(saver)
      return saver.tree
    },
  }
}
