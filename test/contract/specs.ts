import { listMethods } from '../../src/index.js'
import { hasTag, resolveMethod } from '../../src/methods/resolve.js'
import { FITTED_SETTINGS } from './fitted-settings.js'
import { LEARNED_SETTINGS, SMALL_SETTINGS } from './learned-settings.js'
import { ONLINE_SETTINGS } from './online-settings.js'
import { SURVEY_SETTINGS } from './survey-settings.js'

/** Settings that reach code the defaults do not. None has a constant with units. */
const SETTINGS = [
  'trimmed:count=2',
  'winsorized:percent=30',
  'best:window=1',
  'top:count=3,loss=absolute',
  'inverse-mse:power=2.5',
  'inverse-mse:smoothing=0.6,window=5',
  'inverse-mse:discount=linear',
  'inverse-mse:discount=power,discountPower=2,window=7',
  'inverse-mse:discount=box-cox',
  'inverse-mse:discount=0.01,window=3',
  ...['percentage', 'huber', 'pinball,tau=0.8', 'asymmetric,tau=0.3', 'linex'].flatMap((loss) => [
    `inverse-mse:loss=${loss}`,
    `sancetta:loss=${loss}`,
  ]),
  'sancetta:gamma=0,alpha=0.4',
  'after:scale=past',
  'after:forget=true,window=8',
  'after:forget=true,discount=0.9',
  'after:loss=absolute',
  'after:loss=huber,threshold=1.5',
  'after:loss=l210,window=9',
  'ols:intercept=false',
  'ols:constraint=sum,discount=box-cox,discountPower=0',
  'ols:constraint=convex',
  'ols:constraint=convex,intercept=false,window=20',
  'stack:methods=mean+(after:window=6)+best,by=(ols:constraint=convex)',
  'debiased:of=min-variance,discount=linear',
  'reset:every=17,of=(stack:methods=mean+(ols:window=12)+sancetta)',
  'grouped:groups=2,of=(debiased:of=inverse-mse)',
]

/** Every method with its defaults, and with a window and a discount if it takes them. */
export const specs = listMethods()
  .flatMap(({ name, options, tags }) => {
    const hasMemory = 'window' in options && 'discount' in options
    if (tags.includes('tuned')) return [`${name}:${SMALL_SETTINGS[name]}`]
    // The refitted methods are slow, and share one memory, which FITTED_SETTINGS also varies.
    if (tags.includes('refitted')) return [name, `${name}:window=30,discount=linear`]
    return [
      name,
      ...('window' in options ? [`${name}:window=18`] : []),
      ...('discount' in options ? [`${name}:discount=0.93`] : []),
      ...(hasMemory ? [`${name}:window=22,discount=linear`] : []),
    ]
  })
  .concat(SETTINGS, FITTED_SETTINGS, ONLINE_SETTINGS, LEARNED_SETTINGS, SURVEY_SETTINGS)

export const tagged = (spec, tag) => hasTag(resolveMethod(spec).plan, tag)

/** Unlike the other tags, this one holds only if the outermost method has it. */
export const isConvex = (spec) =>
  listMethods().some(({ name, tags }) => name === spec.split(':')[0] && tags.includes('convex'))

export const agreement = (spec) =>
  tagged(spec, 'iterative') && !/^ols(?!.*convex)|^mafter/.test(spec) ? 1e-7 : 1e-9
