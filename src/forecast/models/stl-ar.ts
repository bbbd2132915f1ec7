import type { Model } from '../model.js'
import { arModel } from './ar.js'
import { canDecompose, stl } from './stl.js'

export const stlArModel: Model = {
  name: 'stl-ar',
  description: 'An autoregression on the series less its STL season, whose last cycle is added back',
  fit(kernels, series, season) {
    if (!canDecompose(series, season)) return arModel.fit(kernels, series, 1)
    const { seasonal } = stl(kernels, series, season)
    const cycle = seasonal.slice(-season)
    const adjusted = arModel.fit(
      kernels,
      series.map((value, t) => value - seasonal[t]),
      1,
    )
    return {
      summary: `STL[${season}] + ${adjusted.summary}`,
      forecast: (horizon) => adjusted.forecast(horizon).map((value, h) => value + cycle[h % season]),
    }
  },
}
