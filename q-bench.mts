import {quantiles} from './bench/quantiles.js'; await quantiles()
