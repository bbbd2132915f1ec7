/** Stand in for the defaults of the `tuned` methods, which take too long here. They still cross-validate. */
export const SMALL_SETTINGS = {
  lasso: 'steps=5,folds=2,refitEvery=9',
  pelasso: 'steps=4,folds=2,refitEvery=11,window=30,discount=linear',
  forest: 'trees=2,folds=2,refitEvery=12',
  boosted: 'maxTrees=2,rate=0.6,leafSize=2,folds=2,refitEvery=12,window=30,discount=linear',
}

export const LEARNED_SETTINGS = [
  'pelasso:alpha=0.5,intercept=false,second=ridge,steps=3,folds=2,refitEvery=13',
  'forest:trees=1,features=2,nodeSize=4,repeats=2,centred=true,window=30,discount=0.9',
]
