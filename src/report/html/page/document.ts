import { Markup, markup, type Content } from './markup.js'
import { STYLE } from './style.js'

/** Should a name ever escape its quoting, it still could neither run nor fetch anything. */
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"

export interface Page {
  title: string
  /** What the report is of, in a few phrases. */
  facts: (string | false)[]
  body: Content
}

export function toDocument({ title, facts, body }: Page): string {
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
    <header><h1>${title}</h1><p>${facts.filter(Boolean).join(' · ')}</p></header>
    ${body}
    <footer>Made by blendcast, and drawn with Observable Plot.</footer>
    </main></body>
    </html>
  `.source
}
