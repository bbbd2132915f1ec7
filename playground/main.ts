import { startCombineView } from './combine/view.js'
import { byId, showNotice } from './dom.js'
import { raceView } from './race/view.js'
import { showSettings, startSettingsForm } from './settings-form.js'
import { DEFAULTS, parseSettings, toQuery, type Settings } from './settings.js'
import { simulateView } from './simulate/view.js'

// The address is #VIEW?SETTINGS. It lies in the fragment, which a browser never sends.

const VIEWS = { combine: undefined, simulate: simulateView, race: raceView }

let current: keyof typeof VIEWS = 'combine'
let settings = DEFAULTS

function run(next: Settings): void {
  settings = next
  if (current !== 'combine') history.replaceState(null, '', `#${current}?${toQuery(settings)}`)
  VIEWS[current]?.enter(settings)
}

function followAddress(): void {
  const [, name, query] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? []
  const read = query ? parseSettings(query) : { settings, problems: [] }
  const isKnown = Object.hasOwn(VIEWS, name)
  if (!isKnown && name !== '') read.problems.unshift(`There is no page "${name.slice(0, 40)}".`)
  showNotice('page-problem', read.problems.length === 0 ? '' : `In the address: ${read.problems.join(' ')}`)

  VIEWS[current]?.leave()
  current = isKnown ? (name as keyof typeof VIEWS) : 'combine'
  for (const part of document.querySelectorAll<HTMLElement>('[data-views]'))
    part.hidden = !part.dataset.views?.split(' ').includes(current)
  for (const link of document.querySelectorAll<HTMLElement>('nav a')) {
    link.ariaCurrent = link.dataset.view === current ? 'page' : null
    if (link.ariaCurrent) document.title = `${link.textContent} · blendcast playground`
  }
  showSettings(read.settings)
  run(read.settings)
}

byId('not-started').remove()
startCombineView()
startSettingsForm((next) => {
  showNotice('page-problem', '')
  run(next)
})
addEventListener('hashchange', followAddress)
followAddress()
