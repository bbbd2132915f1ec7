export { fitArma } from './arma'
export { fitNetworks } from './network'
export { filterTbats, fitTbats, seedTbats } from './tbats'
