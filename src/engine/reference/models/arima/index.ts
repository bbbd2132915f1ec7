import { fitArma } from './arma.js'
import { fitNetworks } from './network.js'
import { filterTbats, fitTbats, seedTbats } from './tbats.js'

export const arimaKernels = { fitArma, fitNetworks, filterTbats, fitTbats, seedTbats }
