export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found
}

/** Strings become text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

/** An empty text hides the notice. */
export function showNotice(id: string, text: string): void {
  Object.assign(byId(id), { textContent: text, hidden: text === '' })
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function download(name: string, text: string, type: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }))
  element('a', { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

export function grouped(count: number): string {
  return Math.round(count).toLocaleString('en-US')
}
