import { combine } from 'blendcast'
import { benchPanel } from './data.js'
import { measure } from './measure.js'

const options = { methods: ['after', 'sancetta', 'inverse-mse', 'ols'] }
combine(benchPanel(1000, 30), options)
const data = benchPanel(Number(process.argv[2]), 30)
const before = process.memoryUsage.rss()
combine(data, options)
const bytes = 1024 * process.resourceUsage().maxRSS - before
const { seconds } = await measure({ seconds: () => combine(data, options) })
console.log(JSON.stringify({ seconds, bytes }))
