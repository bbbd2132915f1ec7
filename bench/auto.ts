import { cpus } from 'node:os'
import { heldOutSets, revisionSets, targetPanels } from './auto-panels.js'
import { printPanels, printSets } from './auto-real.js'
import { printOverlap, printQian, printZhao } from './auto-simulated.js'

// npm run bench:auto [-- DATA_DIR]
const folder: string | undefined = process.argv[2]
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`)
if (folder !== undefined) {
  printPanels(targetPanels(folder))
  printSets('Data behind the revision', revisionSets(folder))
  printSets('Held-out data', heldOutSets(folder))
}
await printZhao()
await printQian()
printOverlap()
