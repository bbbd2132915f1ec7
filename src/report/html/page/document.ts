import { listing } from './blocks.js'
import { Markup, markup, type Content } from './markup.js'
import { STYLE } from './style.js'
import { count } from './wording.js'

/** Should a name ever escape its quoting, it still could neither run nor fetch anything. */
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"

export interface Page {
  title: string
  /** What the report is of, in a few phrases. */
  facts: (string | false)[]
  body: Content
  /** What the command says on stderr. They come last, and the heading points to them. */
  warnings?: readonly string[]
  notes?: readonly string[]
}

export function toDocument({ title, facts, body, warnings = [], notes = [] }: Page): string {
  const pointer =
    warnings.length > 0 && markup` · <strong>${count(warnings.length, 'warning')} below</strong>`
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="icon" href="data:,">
    <style>${new Markup(STYLE)}</style>
    </head>
    <body><main>
    <header><h1>${title}</h1><p>${facts.filter(Boolean).join(' · ')}${pointer}</p></header>
    ${body}
    ${listing('Warnings', warnings)}${listing('How the input was read', [...new Set(notes)])}
    <footer>Made by blendcast, and drawn with Observable Plot.</footer>
    </main></body>
    </html>
  `.source
}
