import { Plan } from '../plan'
import { Random } from '../random/random'
import { buildWorld } from '../simulate/build'

export { emptyHeap, heapTop } from '../heap'

/** One replication's panel. This file is a module of its own: the worlds without the methods. */
export function runSample(node: i32): void {
  const job = new Plan(node)
  const world = buildWorld(job.get('world'))
  const random = new Random(u64(job.number('seed')))
  const draw = i64(job.number('draw'))
  world.drawParameters(random.select(draw, -1))
  world.generate(random.select(draw, i64(job.number('repeat'))))
  world.panel.publish()
}
