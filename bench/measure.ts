import benny from 'benny'

type Case = () => unknown

/** Runs a case for a while, since V8 compiles hot functions in the background. True if it is asynchronous. */
async function warmUp(run: Case): Promise<boolean> {
  for (const start = Date.now(); ;) {
    const result = run()
    await result
    if (Date.now() - start > 150) return result instanceof Promise
  }
}

/** Times the cases side by side, and returns each one's median seconds per call. */
export async function measure<Name extends string>(
  cases: Record<Name, Case>,
  seconds: number = 0.6,
): Promise<Record<Name, number>> {
  const options = { minSamples: 5, maxTime: seconds, minTime: 0.03 }
  const tests: ReturnType<typeof benny.add>[] = []
  for (const [name, run] of Object.entries<Case>(cases)) {
    let latest: unknown
    const timed = (await warmUp(run)) ? (): unknown => (latest = run()) : (): void => void run()
    // benny takes a returned function as the case. It calls it once without waiting, and that call must
    // end before anything is timed.
    const test = benny.add(name, () => timed, options)
    await test
    await latest
    tests.push(test)
  }
  const log = console.log
  // benny announces each suite, and the tables here have their own titles.
  console.log = () => undefined
  try {
    const { results } = await benny.suite('', ...tests)
    return Object.fromEntries(results.map(({ name, details }) => [name, details.median])) as Record<
      Name,
      number
    >
  } finally {
    console.log = log
  }
}

/** For close ratios on a shared machine: the cases take turns, and each keeps its least disturbed round. */
export async function measureInRounds<Name extends string>(
  cases: Record<Name, Case>,
  rounds: number,
): Promise<Record<Name, number>> {
  const times: Record<Name, number>[] = []
  while (times.length < rounds) times.push(await measure(cases, 0.3))
  const least = (name: Name): number => Math.min(...times.map((time) => time[name]))
  return Object.fromEntries(Object.keys(cases).map((name) => [name, least(name as Name)])) as Record<
    Name,
    number
  >
}
