import { oneOf, realNumber, wholeNumber } from '../validate.js'
import { innerMethod, method, option, optional } from './define.js'
import { memoryOptions } from './shared-options.js'

const learnedFills = { only: { fill: ['own-mean', 'regression'] } }

export const surveyMethods = [
  method({
    name: 'screened',
    description: 'Combines only those who have answered often enough; everyone while none of them has.',
    source: 'Pike and Vazquez-Grande, section 3.1; Zhao, section 4',
    tags: ['composite'],
    options: {
      of: innerMethod('mean', 'The method that combines those who qualify.'),
      share: optional(realNumber({ above: 0, max: 1 }), {
        description: 'The least share of the learned rows that a forecaster must have answered.',
        otherwise: 'by `answers`',
      }),
      answers: option(wholeNumber(1), 5, {
        description: 'The same as a number of rows, or the whole window if that is fewer.',
        insteadOf: 'share',
      }),
      window: { ...memoryOptions.window, description: 'Count answers in only this many of the latest rows.' },
    },
  }),
  method({
    name: 'imputed',
    description: 'Fills in for forecasters who answered lately but are absent now, then combines.',
    source: 'Zhao, section 4; Pike and Vazquez-Grande, section 3.1',
    tags: ['composite'],
    options: {
      of: innerMethod('after', 'The method that combines the filled rows.'),
      fill: option(oneOf('regression', 'row-mean', 'own-mean'), 'regression', {
        description:
          "The row's mean plus a fitted part of the forecaster's recent deviations, the row's mean, or the forecaster's mean answer.",
      }),
      maxGap: option(wholeNumber(1), 4, {
        description: 'A forecaster who has missed this many learned rows running is no longer filled in.',
      }),
      lags: option(wholeNumber(1, 1000), 4, {
        description: 'How many of the latest deviations are summed.',
        only: { fill: ['regression'] },
      }),
      window: { ...memoryOptions.window, ...learnedFills },
      discount: { ...memoryOptions.discount, ...learnedFills },
      discountPower: memoryOptions.discountPower,
    },
  }),
] as const
