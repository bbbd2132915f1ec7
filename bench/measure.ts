import benny from 'benny'

/** Times the cases side by side, and returns each one's median seconds per call. */
export async function measure<Name extends string>(
  cases: Record<Name, () => unknown>,
  seconds: number = 0.6,
): Promise<Record<Name, number>> {
  const options = { minSamples: 5, maxTime: seconds, minTime: 0.03 }
  const entries = Object.entries<() => unknown>(cases)
  // V8 compiles a hot function in the background, so the first calls say little.
  for (const [, run] of entries) for (const start = Date.now(); Date.now() - start < 150;) run()
  const log = console.log
  // benny announces each suite, and the tables here have their own titles.
  console.log = () => undefined
  try {
    const { results } = await benny.suite(
      '',
      ...entries.map(([name, run]) => benny.add(name, () => void run(), options)),
    )
    return Object.fromEntries(results.map(({ name, details }) => [name, details.median])) as Record<
      Name,
      number
    >
  } finally {
    console.log = log
  }
}

export const milliseconds = (seconds: number): string => (1000 * seconds).toPrecision(3)
export const ratio = (slower: number, faster: number): string => `${(slower / faster).toFixed(1)}×`

/** Prints a Markdown table, a row at a time as the figures come in. */
export function table(title: string, headings: string[]): (...cells: (string | number)[]) => void {
  const print = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`)
  console.log(`\n### ${title}\n`)
  print(...headings)
  print(...headings.map(() => '---'))
  return print
}
