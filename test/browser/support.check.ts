import { expect, it } from 'vitest'
import { HOSTILE_NAME, useChromium } from './support.js'

const openPage = useChromium()

// The other checks assert that these lists stay empty, which means something only if they can fill.
it('records errors, dialogs and requests', async () => {
  const { page, errors, dialogs, requests } = await openPage()
  const body = `<script>console.error('logged'); throw new Error('thrown')</script>${HOSTILE_NAME}`
  // Answered inside the test; nothing listens there.
  await page.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body }))
  await page.goto('http://localhost/')
  await expect.poll(() => dialogs).toEqual(['1'])
  expect(errors).toEqual(['logged', 'Error: thrown'])
  expect(requests).toEqual(['http://localhost/', 'http://localhost/x'])
})
