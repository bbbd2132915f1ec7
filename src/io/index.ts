// The entry blendcast/files.

export { BlendcastError, InputError } from '../errors.js'
export { readSeries } from './read-series.js'
export type { FileContent, FileSeries, ReadSeriesOptions, SeriesFile } from './read-series.js'
