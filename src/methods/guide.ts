import type { MethodName } from './catalogue.js'

type Guide = readonly [formula: string, cost: string, use: string]

// Kept apart from the entries, so that a bundle which never lists the methods can drop it.
// n is the number of forecasters present, T the rows fitted, e an error and w the weights.
export const GUIDES: Readonly<Record<MethodName, Guide>> = {
  mean: ['w = 1/n', 'O(n)', 'Little history, or forecasters of similar skill.'],
  median: ['the middle of the sorted row', 'one sort', 'Some forecasts are wild.'],
  trimmed: [
    'the mean of the sorted row without k from each end',
    'one sort',
    'A compromise between the mean and the median.',
  ],
  winsorized: [
    'the mean after the k at each end are set to the next one in',
    'one sort',
    'An extreme forecast still says something about direction.',
  ],
  best: [
    'w = 1 for the least mean loss',
    'O(n)',
    'One forecaster is clearly and lastingly the best; otherwise a cautionary benchmark.',
  ],
  top: ['w = 1/k for the k least mean losses', 'one sort', 'Many forecasters, some of them lastingly poor.'],
  'inverse-mse': [
    'w ∝ (mean loss)^−power; then w = smoothing × the last w + (1 − smoothing) × w',
    'O(n)',
    'A safe first step from the mean when skill differs.',
  ],
  outperformance: [
    'w ∝ the share of its rows in which the forecaster had the least absolute error',
    'O(n)',
    'Short records with heavy tails.',
  ],
  ols: [
    'the c and w with the least Σ (actual − c − w·forecasts)²',
    'O(n²); O(n³) on a row whose forecasters have changed',
    'Few forecasters with different information, and a long history. `convex` is far steadier.',
  ],
  after: [
    'w ∝ w × v^−1/2 × exp(−λ ψ(e / √v)), with v the mean squared error and ψ(x) = x², 2|x| or 2 huber(x/√2); for `l210`, v is its mean and ψ = L210(e) / v',
    'O(n)',
    'One forecaster is about as good as any combination, and you do not know which.',
  ],
  sancetta: [
    'w ∝ w × exp(−η t^−α × the gradient of the loss); weights under γ/n are raised to it',
    'O(n)',
    'Skill changes abruptly.',
  ],
  mafter: [
    '`stack:methods=mean+after+ols,by=after`',
    'that of `ols`',
    'You cannot tell whether to pick a forecaster or to improve on all of them.',
  ],
  stack: [
    '`by` applied to the forecasts of `methods`',
    'that of its parts',
    'To let the record choose among methods or settings.',
  ],
  debiased: [
    "`of` applied to each forecast plus that forecaster's mean error so far",
    'O(n), and `of`',
    'Biases are large and last.',
  ],
  reset: [
    '`of`, started again every so many rows',
    'that of `of`',
    'A method with a long memory, in a world that breaks.',
  ],
  grouped: [
    '`of` applied to the means of groups of neighbouring rank',
    'one sort, and `of`',
    'Large surveys, where a weight for each person is too noisy.',
  ],
  'min-variance': [
    'w ∝ S⁻¹1, with S the mean of eeᵀ or an estimate of it; with bounds, the least wᵀSw',
    `as \`ols\`; the other estimators O(Tn² + n³) per fit`,
    'Errors are correlated in a stable way. With many forecasters, use `ledoit-wolf` or `lower=0`.',
  ],
  ridge: [
    'the w with the least Σ (actual − w·forecasts)² + λ Σ (w − 1/n)²',
    'O(n³)',
    'Regression, with too few rows for `ols`.',
  ],
  shrink: [
    'w = ψ × the w of `of` + (1 − ψ)/n, with ψ = max(0, 1 − κn/(T − n − 1)), 1/(1 + g), or τ²/(σ² + τ²)',
    'twice that of `of`; `empirical-bayes` O(n³)',
    'To keep part of the gain of a noisy method.',
  ],
  subset: [
    '`ols` on each subset, weighted by T ln(RSS) + a penalty on its size',
    `O(Tn² + subsets × size²) per fit`,
    'A few forecasters carry the information.',
  ],
  eigen: [
    'w = v / Σv for the eigenpair (φ, v) of S with the least φ / (Σv)²',
    `O(Tn² + n³) per fit; n times that for \`auto\``,
    'Forecasters of similar accuracy, with strongly correlated errors.',
  ],
  factor: [
    "`ols` on the first `count` principal components of the forecasts' covariance",
    `O(Tn² + n³) per fit`,
    'Many forecasts that move together, and may need rescaling.',
  ],
  cluster: [
    "the mean of the best cluster, or least squares on the K clusters' means, shrunk by max(0, 1 − κK/(T − K))",
    `O(Tn) per fit; O(Tn²) by correlation`,
    'Forecasters fall into schools of unequal size.',
  ],
  'm-estimator': [
    'the c and w with the least Σ loss(actual − c − w·forecasts)',
    `O(Tn²) for each of a few steps, per fit`,
    'The loss is asymmetric, or the outcome has outliers.',
  ],
  lad: ['`m-estimator:loss=pinball`', `O(Tn²) per fit`, 'The outcome has outliers, or you want a quantile.'],
  kalman: [
    'actual = c + w·forecasts + noise, where c and w take random steps',
    'O(N²), for all N forecasters',
    'The right weights drift.',
  ],
  switching: [
    'one copy of `of` for the rows after a positive (or large) error of the mean, and one for the rest',
    'that of `of`',
    'Who is right depends on how the last forecast missed.',
  ],
  markov: [
    'Σ P(regime next) × (c + w·forecasts), with c, w and the noise particular to each regime',
    `O(iterations × regimes × Tn²) per fit`,
    'Lasting, recurring regimes, and hundreds of rows.',
  ],
  arch: [
    'w ∝ S⁻¹1, with S = (1 − share) × the mean of eeᵀ + share × its discounted mean',
    'O(n³); six times that without `share`',
    "Each forecaster's errors come in calm and rough spells.",
  ],
  polynomial: [
    "`ols` on the forecasts and on powers of z, the forecasts standardised by the outcome's mean and spread",
    `O(T × terms²) per fit`,
    'Forecasts overshoot or undershoot at the extremes; needs long histories.',
  ],
  neural: [
    '`ols` on the forecasts and on 1 / (1 + exp(−γ₀ − γ·z)) for each node, with γ drawn from U(−1, 1)',
    `O(T × (n + nodes)²) per fit`,
    'As `polynomial`, with terms that stay bounded.',
  ],
  ewa: [
    'w ∝ exp(ηR), with R the sum of the regrets r',
    'O(n)',
    'Long, stable series; smooth weights that approach the best fixed mixture.',
  ],
  'fixed-share': [
    'v ∝ w exp(ηr), then w = α/n + (1 − α)v',
    'O(n)',
    'The best forecaster changes from time to time.',
  ],
  mlpol: [
    'w ∝ max(R, 0) / (V + the largest r² of anyone), with R the sum of the regrets r and V that of r²',
    'O(n)',
    'A first online rule: nothing to tune, and poor forecasters get exactly 0.',
  ],
  mlprod: [
    'w ∝ η exp(ηΣ ln(1 + ηr)/η), η = min(1/(2 max abs r), √(ln K / (offset + V)))',
    'O(n)',
    'Forecasters of very different volatility; cautious in the first rows.',
  ],
  mlewa: [
    'w ∝ exp(ηR), η = √(ln K / V), with R the sum of the regrets r and V that of r²',
    'O(n)',
    'Exponential weights with a rate for each forecaster.',
  ],
  boa: [
    'w ∝ η exp(ηΣ(r − ηr²)), η = 1/√(2.2V)',
    'O(n)',
    'Noisy, stable series, where steady forecasters should be favoured.',
  ],
  ogd: [
    'w = the projection on the simplex of w − t^−α gx / (the longest gx so far)',
    'O(n) for each pass of the projection',
    "Sparse weights that keep adapting; set `centred=true` unless you need opera's numbers.",
  ],
  rank: [
    'w ∝ 1 / the rank of the mean loss',
    'one sort',
    'Short or outlier-prone records, where only the order can be trusted.',
  ],
  spread: [
    '(1 + short)/m on the best m, −short/m on the worst m; m = fraction × n, rounded',
    'one sort',
    'Strongly correlated errors and a stable order of skill.',
  ],
  'odds-matrix': [
    'w = the leading eigenvector of O, Oᵢⱼ = (wins of i over j + prior) / (wins of j over i + prior)',
    'O(n²) for each iteration',
    'Little history, heavy tails, or forecasters who seldom overlap.',
  ],
  greedy: [
    "w ∝ the number of picks, each pick minimising the past squared error of the picks' mean",
    'O(n² + steps × n)',
    'Many forecasters, of whom a few should be kept.',
  ],
  'trimmed-auto': [
    '`trimmed` at the whole `percent` from 0 to 50 with the least mean loss so far',
    'two sorts',
    'Some forecasts are wild, and you do not know how many.',
  ],
  'winsorized-auto': [
    '`winsorized` at the whole `percent` from 0 to 50 with the least mean loss so far',
    'two sorts',
    'The same, when an extreme forecast still says something about direction.',
  ],
  lasso: [
    'the c and w with the least MSE/2 + λ Σ (α abs(w) + (1 − α) w²/2)',
    'O(folds × (Tn² + steps × (Tn + n³))) per fit, at most',
    'Many forecasters, few of whom add anything, and a long history.',
  ],
  pelasso: [
    '`lasso`; then, on its k survivors, the least MSE/2 + λ₂ Σ abs(w − 1/k)',
    'twice that of `lasso`',
    'Some forecasters should go, and the rest are about equally good.',
  ],
  forest: [
    'the mean over trees, each grown on a bootstrap sample, of the mean outcome in the leaf that the forecasts reach',
    'O(trees × features × T log T) per fit',
    'The outcome depends on the forecasts in a nonlinear way, and there are hundreds of rows.',
  ],
  boosted: [
    'the mean outcome + rate × Σ trees, each fitted to the errors so far on a random share of the rows',
    'O(folds × trees × splits × Tn) per fit',
    'As `forest`, when a few forecasters matter and their effects mostly add up.',
  ],
  screened: [
    '`of` applied to those with at least `answers` earlier answers, or a `share` of the last `window` rows; to everyone present if nobody qualifies',
    'O(n), and `of`',
    'Occasional respondents have records too short to judge.',
  ],
  imputed: [
    "`of` applied to the row with an absent forecast set to the row's mean + β × that forecaster's last `lags` deviations from it, or to a mean",
    'O(N × lags) for all N forecasters, and `of`',
    'Regulars skip rounds, and records should cover the same periods.',
  ],
}
