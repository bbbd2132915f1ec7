// What the suites have found: printed as it comes in, and kept for the files that a run writes.

export interface Comparison {
  rival: string
  task: string
  /** How many times as fast blendcast was. */
  speed: number
}

export const transcript: string[] = []
export const comparisons: Comparison[] = []

export function say(line: string): void {
  transcript.push(line)
  console.log(line)
}

export const milliseconds = (seconds: number): string => String(Number((1000 * seconds).toPrecision(3)))

export function ratio(slower: number, faster: number): string {
  const times = slower / faster
  return `${times.toFixed(times < 2 ? 2 : times < 20 ? 1 : 0)}×`
}

/** A ratio that also goes on the chart. */
export function against(rival: string, task: string, theirs: number, ours: number): string {
  comparisons.push({ rival, task, speed: theirs / ours })
  return ratio(theirs, ours)
}

/** Starts a Markdown table, and gives the function that adds a row. */
export function table(title: string, headings: string[]): (...cells: (string | number)[]) => void {
  const print = (...cells: (string | number)[]): void => say(`| ${cells.join(' | ')} |`)
  say(`\n### ${title}\n`)
  print(...headings)
  print(...headings.map(() => '---'))
  return print
}
