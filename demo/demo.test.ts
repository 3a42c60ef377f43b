// The demo in a real browser. With SCREENSHOTS set to a folder, it also leaves pictures there.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { afterAll, afterEach, expect, test } from 'vitest'
import { findLeaks } from 'redux-sieve/testing'
import { launchBrowser } from '../scripts/browser'
import { isAboutSlowness } from '../test/support/warnings'
import { parseEnvelope } from './envelope'
import { startServer } from './server'
import { PLANTED } from './story'

const server = await startServer()
const browser = await launchBrowser()
const problems = []
afterAll(() => Promise.all([browser.close(), server.close()]))
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()))
  server.arrivals.length = 0
  expect(problems.splice(0)).toEqual([])
})

async function open(width = 1440) {
  const page = await browser.newPage({ viewport: { width, height: 960 } })
  page.setDefaultTimeout(20_000)
  page.on('pageerror', (error) => problems.push(error.message))
  // A breach of the Content-Security-Policy is logged as an error. So is the declined payment.
  page.on('console', (line) => {
    const isExpected = line.text().includes('402') || isAboutSlowness(line.text())
    if (/error|warning/.test(line.type()) && !isExpected) problems.push(line.text())
  })
  const policy = (await page.goto(server.origin)).headers()['content-security-policy']
  expect(policy).toMatch(/^default-src 'self';(?!.*unsafe)/)
  await page.getByRole('button', { name: 'Add Flour sieve' }).waitFor()
  return page
}

const region = (page, name) => page.getByRole('region', { name })
const snap = (page, name, fullPage = true) =>
  process.env.SCREENSHOTS &&
  page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage })

async function shop(page) {
  const click = (name) => page.getByRole('button', { name }).click()
  await click('Sign in')
  await page.getByText('user/signIn/fulfilled').first().waitFor()
  await click('Save profile')
  await click('Add Flour sieve')
  await page.getByLabel('Gift note').fill(PLANTED.note)
  await click('Pay €14')
  await page.getByText('No personal data in this report').waitFor()
}

test('a failed checkout reaches Sentry with its story and no secret, unlike with the stock enhancer', async () => {
  const page = await open()
  await page.getByLabel('Allow analytics').check()
  await shop(page)
  await region(page, 'What analytics received').getByText('Checkout Failed').waitFor()
  await page.getByRole('listitem').getByText('cart.checkout: "paying" → "failed"').waitFor()
  await snap(page, 'demo')

  expect(findLeaks(server.arrivals, PLANTED)).toEqual([])
  const { event, attachments } = parseEnvelope(
    server.arrivals.find(({ service }) => service === 'sentry').body,
  )
  expect(event.exception.values[0].value).toBe('POST /shop/pay/[masked] failed with 402')
  expect(event.breadcrumbs.map(({ data }) => data?.url ?? data?.endpoint ?? data?.type)).toEqual(
    expect.arrayContaining([
      'user/signIn/fulfilled',
      'recommended',
      'cart/itemAdded',
      `${server.origin}/shop/pay/[masked]`,
    ]),
  )
  expect(JSON.parse(attachments['redux_state.json']).cart.items).toEqual([
    { sku: 'sieve', price: 14 },
  ])

  await page.getByLabel('stock enhancer').check()
  await page.getByText('Leaked: card, email, note, password, street, token').waitFor()
  await snap(page, 'stock')
})

test('the timeline shows who claimed an action and what became of each field', async () => {
  const page = await open()
  await shop(page)
  await page.getByRole('radio', { name: 'cart/noteTyped ignored by cart' }).waitFor()
  await page.getByRole('radio', { name: 'user/profileSaved claimed by user' }).check()
  const rows = (await page.getByRole('row').allInnerTexts()).map((text) =>
    text.replace(/\s+/g, ' ').trim(),
  )
  expect(rows).toEqual(
    expect.arrayContaining([
      `payload.street "${PLANTED.street}" dropped`,
      'payload.country "NO" kept "NO"',
      `user.account.email "${PLANTED.email}" masked "[masked]"`,
    ]),
  )
  expect(server.arrivals.map(({ service }) => service)).toEqual(['sentry'])
})

test('received text is shown as text', async () => {
  const page = await open()
  await page.getByLabel('Country').fill('<img src=x>')
  await shop(page)
  expect(await region(page, 'What Sentry received').innerText()).toContain('<img src=x>')
  expect(await page.locator('img').count()).toBe(0)
})

test('it works by keyboard, on a narrow screen', async () => {
  const page = await open(360)
  async function reach(control, key) {
    await control.and(page.locator(':enabled')).waitFor()
    for (let tabs = 0; !(await control.evaluate((element) => element.matches(':focus'))); tabs++) {
      expect(tabs).toBeLessThan(30)
      await page.keyboard.press('Tab')
    }
    await page.keyboard.press(key)
  }
  await reach(page.getByLabel('Allow analytics'), 'Space')
  await reach(page.getByRole('button', { name: 'Sign in' }), 'Enter')
  await reach(page.getByRole('button', { name: 'Add Loaf tin' }), 'Enter')
  await reach(page.getByRole('button', { name: 'Pay €18' }), 'Enter')
  await page.getByText('No personal data in this report').waitFor()
  await reach(page.getByRole('radio', { checked: true }), 'ArrowDown')
  expect(await page.getByRole('radio').nth(1).isChecked()).toBe(true)
  await reach(page.getByLabel('stock enhancer'), 'Space')
  await page.getByText(/^Leaked/).waitFor()
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360)
  await snap(page, 'narrow')
})

test('--once plays the story in the terminal', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--import=tsx',
    'demo/start.ts',
    '--once',
  ])
  expect(stdout).toContain('pay/[masked] failed with 402')
  expect(stdout).toContain('~ cart.checkout: "paying" → "failed"')
  expect(stdout).toContain('None of the 6 planted secrets arrived.')
})
