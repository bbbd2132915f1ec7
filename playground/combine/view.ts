import example from '../../examples/panel.csv'
import { Background } from '../background.js'
import { byId, download, element, messageOf, showNotice } from '../dom.js'
import { acceptDrops } from './drop.js'
import { chosenOptions, createOptionFields, suggestFields } from './options.js'
import type { ReportJob } from './worker.js'

const background = new Background<ReportJob, string>('combine-worker.js')
const form = byId<HTMLFormElement>('options-form')
const options = byId<HTMLDetailsElement>('options')
const picker = byId<HTMLInputElement>('file')

let file: File | undefined
let report: string | undefined

/** No report stays in view beside a file or options that it does not belong to. */
function show(state: { status?: string; isBusy?: boolean; html?: string; problem?: string }): void {
  const { status = '', isBusy = false, html, problem = '' } = state
  report = html
  byId('combine-status').textContent = status
  byId('combine-cancel').hidden = !isBusy
  byId('download').hidden = html === undefined
  byId('layouts').hidden = file !== undefined && problem === ''
  byId('report').replaceChildren(...(html === undefined ? [] : [frameFor(html)]))
  showNotice('combine-problem', problem)
  const field = suggestFields(problem)
  if (field !== undefined) options.open = true
  if (html !== undefined) options.open = false
  field?.focus()
}

async function combine(): Promise<void> {
  if (file === undefined) return
  background.cancel()
  show({ status: 'Reading and combining…', isBusy: true })
  try {
    const html = await background.run({ file, options: chosenOptions() })
    if (html === undefined) return
    const wasInForm = form.contains(document.activeElement)
    show({ status: 'The report is ready.', html })
    if (wasInForm) options.querySelector('summary')?.focus()
  } catch (error) {
    show({ problem: messageOf(error) })
  }
}

function take(files: File[]): void {
  if (files.length === 0) return
  location.hash = 'combine'
  if (files.length > 1)
    return showNotice(
      'combine-problem',
      'Drop one file at a time. A second file, of outcomes, goes under Options.',
    )
  // A corrected file keeps its options. On another, a date order left over would mislead in silence.
  if (files[0].name !== file?.name) form.reset()
  file = files[0]
  byId('file-name').textContent = file.name
  byId('drop').classList.add('filled')
  options.hidden = false
  void combine()
}

/** A new frame each time, as a reused one adds to the history. It grows with its report, so the page has one scroll bar. */
function frameFor(html: string): HTMLElement {
  const frame = element('iframe', { title: 'Report', srcdoc: html })
  frame.sandbox.add('allow-same-origin')
  frame.addEventListener('load', () => {
    const page = frame.contentDocument as Document
    acceptDrops(page, take)
    const fit = (): void => {
      frame.style.height = `${Math.ceil(page.body.getBoundingClientRect().height) + 1}px`
    }
    new ResizeObserver(fit).observe(page.body)
  })
  return frame
}

export function startCombineView(): void {
  const onClick = (id: string, act: () => unknown): void => byId(id).addEventListener('click', act)
  createOptionFields()
  acceptDrops(document, take)
  picker.addEventListener('change', () => {
    take([...(picker.files ?? [])])
    // Or choosing the same file again would go unnoticed.
    picker.value = ''
  })
  form.addEventListener('submit', (event) => {
    event.preventDefault()
    void combine()
  })
  onClick('choose', () => picker.click())
  onClick('example', () => take([new File([example], 'us-payroll-forecasts.csv')]))
  onClick('all-options', () => {
    suggestFields('')
    form.querySelector('textarea')?.focus()
  })
  onClick('clear-options', () => {
    form.reset()
    void combine()
  })
  onClick('combine-cancel', () => {
    background.cancel()
    show({ status: 'Cancelled.' })
  })
  onClick('download', () =>
    download(`${file?.name.replace(/\.\w+$/, '')}-report.html`, report ?? '', 'text/html'),
  )
}
