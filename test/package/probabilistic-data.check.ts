import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { blendcast, combineJson } from '../cli/run.js'

const DATA = '../shared/data'

async function run(command: string) {
  const { stdout, stderr, code } = await blendcast([...command.split(' '), '--json'])
  if (code !== 0) throw new Error(stderr)
  const printed = JSON.parse(stdout)
  return { ...printed, by: Object.fromEntries(printed.results.map((result) => [result.method, result])) }
}

describe.skipIf(!existsSync(DATA))('real probabilistic forecasts', () => {
  it('FluSight has the known scores, and the learned combination beats the mean', async () => {
    const { by, tasks } = await run(
      `quantiles ${DATA}/flusight/model_output.csv --actuals ${DATA}/flusight/truth.csv --exclude FluSight-ensemble`,
    )
    const known = ['UMass-flusion', 'FluSight-ensemble', 'FluSight-baseline', 'mean']
    expect(known.map((name) => Math.round(by[name].wis))).toEqual([578, 795, 1115, 711])
    expect(by.online.wis).toBeLessThanOrEqual(660)
    expect(tasks[0].location).toBe('06')
  })

  it("Nixtla's crossing intervals are refused unless sorted", async () => {
    const command = `quantiles ${DATA}/nixtla/neuralforecast_m5_cv_df.csv`
    await expect(run(command)).rejects.toThrow(/line 2.*cross/)
    expect((await run(`${command} --sort-crossing`)).by.online.relativeWis).toBeLessThan(1)
  })

  it.each([
    ['HICP', 0.4915],
    ['RGDP', 0.9826],
  ])("the ECB's %s histograms are pooled and scored", async (name, crps) => {
    const { by } = await run(
      `histograms ${DATA}/ecb_spf/${name}_histograms.csv --actuals ${DATA}/ecb_spf/${name}.csv`,
    )
    expect(by['linear-pool']).toMatchObject({ rows: 84, crps: expect.closeTo(crps, 3) })
  })

  it('intervals on the German prices cover within 2 points of their level', async () => {
    const flags = '--delay 24 --exclude DNN_Ensemble --exclude LEAR_Ensemble --level 80 --level 95 --no-mcs'
    const { series } = await combineJson([`${DATA}/electricity/de_prices.csv`, ...flags.split(' ')])
    const intervals = series[0].results.flatMap((result) => result.intervals)
    expect(intervals).toHaveLength(2 * series[0].results.length)
    for (const { level, coverage } of intervals) expect(Math.abs(100 * coverage - level)).toBeLessThan(2)
  })
})
