import type { Cell, Findings, StudyName, StudyTable } from '../../../studies/study.js'
import { comparisonOf, footnote, tableRows } from '../../findings.js'
import { extentOf } from '../charts/axes.js'
import { rankingChart, type Rank } from '../charts/ranking.js'
import { agreementChart } from '../charts/scatter.js'
import { answer, aside, folded, hint, panels, section, table, type KeyFigure } from '../page/blocks.js'
import { toDocument } from '../page/document.js'
import { markup, named, sentences, type Content, type Markup } from '../page/markup.js'
import { comparedWith, count } from '../page/wording.js'
import { groupsOf, type StudyView } from './figure.js'
import { millerView } from './miller.js'
import { pikeView } from './pike.js'
import { qianView } from './qian.js'
import { timmermannView } from './timmermann.js'
import { zhaoView } from './zhao.js'

const VIEWS: Record<StudyName, StudyView> = {
  zhao: zhaoView,
  miller: millerView,
  qian: qianView,
  timmermann: timmermannView,
  pike: pikeView,
}

interface Comparison {
  /** What the cells are, as in "of 576 published figures". */
  kind: string
  cells: Cell[]
  /** How many lie within this share of their counterpart. */
  within(share: number): number
}

/** A table on real data is run under several designs, of which the one without hindsight is compared. */
function comparisonsOf(all: Cell[]): Comparison[] {
  const compared = all.filter((cell) => comparisonOf(cell) !== undefined && cell.measure !== 'p-value')
  const made = compared.filter(({ delay }) => delay === undefined)
  const kinds: [string, Cell[]][] = [
    ['published figures', made.filter(({ published }) => published !== undefined)],
    ['figures of an independent simulation', made.filter(({ published }) => published === undefined)],
    [
      'published figures on real data',
      compared.filter(({ delay, screen }) => delay === 'honest' && screen !== 'whole-sample'),
    ],
  ]
  return kinds
    .filter(([, cells]) => cells.length > 0)
    .map(([kind, cells]) => ({
      kind,
      cells,
      within: (share) =>
        cells.filter((cell) => Math.abs(cell.value / (comparisonOf(cell) as number) - 1) <= share).length,
    }))
}

/** By geometric mean, with each method's range. Only those run in every setting can be compared. */
function standings(cells: Cell[]): (Rank & { settings: number; clearWins: number })[] {
  const groups = groupsOf(cells, ['method'])
  const settings = Math.max(...groups.map(([, own]) => own.length))
  return groups
    .filter(([, own]) => own.length === settings)
    .map(([{ method }, own]) => {
      const [low, high] = extentOf([own.map(({ value }) => value)])
      const value = Math.exp(own.reduce((total, cell) => total + Math.log(cell.value), 0) / settings)
      const clearWins = own.filter((cell) => cell.value + 2 * cell.standardError < 1).length
      return { label: String(method), value, low, high, settings, clearWins }
    })
    .sort((a, b) => a.value - b.value)
    .map((rank, k) => ({ ...rank, isChosen: k === 0 }))
}

function agreementInWords({ kind, cells, within }: Comparison): string {
  const [near, close, all] = [within(0.03), within(0.01), count(cells.length)]
  if (close === cells.length) return `All ${all} ${kind} are met to within 1%.`
  return `${near === cells.length ? 'All' : `${count(near)} of the`} ${all} ${kind} are met to within 3%, and ${count(close)} to within 1%.`
}

function agreementSection(comparisons: Comparison[]): Content {
  const charts = comparisons.map(({ kind, cells }): [string, Markup] => [
    `Against the ${kind}`,
    agreementChart({
      across: 'theirs',
      mayBeLogarithmic: true,
      up: 'this run',
      points: cells.map((cell) => [comparisonOf(cell) as number, cell.value]),
    }),
  ])
  return (
    charts.length > 0 &&
    section(
      'Agreement',
      hint('A dot for each cell of the tables. On the diagonal, the two agree.'),
      panels(charts),
    )
  )
}

function foldedTable(own: StudyTable): Markup {
  const [headings, ...rows] = tableRows(own)
  return folded(own.title, [table(headings, rows), hint(footnote(own.cells))])
}

export function studyPage(name: StudyName, findings: Findings): string {
  const { title, glossary, contest, figures, leftOut } = VIEWS[name]
  const cells = findings.tables.flatMap((own) => own.cells)
  const comparisons = comparisonsOf(cells)
  const ranks = standings(contest?.cells(cells) ?? [])
  const best = ranks.at(0)
  const lead = sentences(
    comparisons.length > 0 && agreementInWords(comparisons[0]),
    comparisons.length === 0 &&
      'The paper prints no numbers for this part, so its curves are redrawn and nothing is compared.',
    best &&
      contest &&
      markup`Over ${contest.of}, ${named(best.label)} did best: its ${contest.measure} was ${comparedWith(best.value)} the plain average's, and it won by more than two standard errors in ${best.clearWins} of ${count(best.settings, 'setting')}.`,
  )
  const keyFigures = comparisons.map(({ kind, cells: own, within }): KeyFigure => [
    `${count(within(0.03))} of ${count(own.length)}`,
    `${kind} within 3%`,
  ])
  const about = sentences(
    cells.some(({ delay }) => delay !== undefined) &&
      'Real data is compared as it could have been run at the time, and may be of a later edition than the paper had. The tables also give the designs that look ahead.',
    best && 'The best method is picked afterwards.',
    glossary,
  )
  return toDocument({
    title,
    facts: [
      `blendcast reproduce ${name}`,
      count(findings.tables.length, 'table'),
      count(cells.length, 'cell'),
    ],
    body: [
      answer(lead, keyFigures, hint(about)),
      best &&
        contest &&
        section(
          'Ranking',
          hint(
            `Over ${contest.of}. A dot is the geometric mean, and its bar runs from the method's best setting to its worst.`,
          ),
          rankingChart(`${contest.measure} relative to the plain average`, ranks),
        ),
      figures(findings, cells),
      leftOut && aside(leftOut),
      agreementSection(comparisons),
      section('Tables', findings.tables.map(foldedTable)),
    ],
  })
}
