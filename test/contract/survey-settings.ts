export const SURVEY_SETTINGS = [
  'screened:share=0.8,window=6,of=after',
  'screened:share=0.7,of=(ols:constraint=sum)',
  'imputed:fill=row-mean,maxGap=1,of=inverse-mse',
  'imputed:fill=own-mean,window=2,of=mean',
  'reset:every=19,of=(screened:answers=2,of=(imputed:lags=2,maxGap=30,of=(imputed:fill=own-mean,maxGap=40)))',
]
