import { wasmEngine as core } from '../../../engine/wasm/index.js'
import { wasmProbabilisticKernels as kernels } from '../../../engine/wasm/probabilistic/index.js'
import { combineDistributionInput } from '../../../probabilistic/backtest/combine-distributions.js'
import { combineQuantilePanel, readQuantileInput } from '../../../probabilistic/backtest/combine-quantiles.js'
import { distributionPage, quantilePage } from './reports.js'

const engines = { core, kernels }

export function reportOnQuantiles(data: unknown, options: unknown, title: string): string {
  const [panel, settings] = readQuantileInput(data, options)
  return quantilePage(engines, { panel }, combineQuantilePanel(engines, panel, settings), title)
}

export function reportOnDistributions(data: unknown, options: unknown, title: string): string {
  const { panel, result } = combineDistributionInput(engines, data, options)
  return distributionPage(engines, { panel }, result, title)
}
