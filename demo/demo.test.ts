// The demo in a real browser. With SCREENSHOTS set to a folder, it also leaves pictures there.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { afterAll, afterEach, expect, onTestFinished, test } from 'vitest'
import { findLeaks } from 'redux-sieve/testing'
import { launchBrowser } from '../scripts/browser'
import { isAboutSlowness } from '../test/support/warnings'
import { parseEnvelope } from './envelope'
import { startServer } from './server'
import { COUNTRIES } from './shop/user.slice'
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

/** The tabs of one context share the browser's limit of six connections to a host. */
async function open({ width = 1440, origin = server.origin, context = undefined } = {}) {
  context ??= await browser.newContext({ viewport: { width, height: 960 } })
  const page = await context.newPage()
  page.setDefaultTimeout(40_000)
  page.on('pageerror', (error) => problems.push(error.message))
  // A breach of the Content-Security-Policy is logged as an error. So is the declined payment.
  page.on('console', (line) => {
    const isExpected = line.text().includes('402') || isAboutSlowness(line.text())
    if (/error|warning/.test(line.type()) && !isExpected) problems.push(line.text())
  })
  const policy = (await page.goto(origin)).headers()['content-security-policy']
  expect(policy).toMatch(/^default-src 'self';(?!.*unsafe)/)
  await page.getByRole('button', { name: 'Add Flour sieve' }).waitFor()
  return page
}

const region = (page, name) => page.getByRole('region', { name })
const snap = (page, name, fullPage = true) =>
  process.env.SCREENSHOTS &&
  page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage })

const button = (page, name) => page.getByRole('button', { name })
const verdictOf = (page) =>
  region(page, /^What Sentry/)
    .getByRole('status')
    .innerText()
const CLEAN = 'No personal data in this report'
const ALL_LEAKED = 'Leaked: card, email, note, password, street, token'

async function fillCart(page, note = PLANTED.note) {
  await button(page, 'Sign in').click()
  await button(page, 'Sign out').waitFor()
  await button(page, 'Save profile').click()
  await button(page, 'Add Flour sieve').click()
  await page.getByLabel('Gift note').fill(note)
}

async function shop(page, note = PLANTED.note) {
  await fillCart(page, note)
  await button(page, 'Pay €14').click()
  await page.getByText('Declined. Reported to Sentry.').waitFor()
}

test('a failed checkout reaches Sentry with its story and no secret, unlike with Sentry’s own enhancer', async () => {
  const page = await open()
  await page.getByLabel('Allow analytics').check()
  await shop(page)
  await region(page, 'What analytics received').getByText('Checkout Failed').waitFor()
  await page.getByRole('listitem').getByText('cart.checkout: "paying" → "failed"').waitFor()
  expect(await verdictOf(page)).toBe(CLEAN)
  // This change mentions `token`, so it is sent apart from the others.
  expect(await page.locator('.change').allInnerTexts()).toContainEqual(
    expect.stringMatching(/^user.account: null → {"id":"#1",.*"token":"\[masked]"}$/),
  )
  await page.getByRole('radio', { name: 'cart/checkOut/rejected' }).click()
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

  await page.getByLabel('own enhancer').check()
  expect(await verdictOf(page)).toBe(ALL_LEAKED)
  await snap(page, 'stock')
})

test('the timeline shows whose rules handled an action and what became of each field', async () => {
  const page = await open()
  await shop(page)
  await page.getByRole('radio', { name: 'cart/noteTyped ignored by cart rules' }).waitFor()
  await page.getByRole('radio', { name: 'user/profileSaved user rules' }).check()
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

  const queries = page.getByRole('row', { name: /^catalog. ?queries/ })
  expect(await queries.innerText()).not.toContain('Loaf tin')
  await queries.locator('summary').first().click()
  expect(await queries.innerText()).toContain('Loaf tin')
  expect(await page.getByLabel('Country').locator('option').count()).toBe(COUNTRIES.length)
})

test.each([
  { password: 'password', street: 'Flour sieve', note: 'message' },
  { password: 'a', street: '14', note: 'NO' },
])('the verdicts are right for short values and the page’s own words: %o', async (typed) => {
  const page = await open()
  await page.getByLabel('Password').fill(typed.password)
  await page.getByLabel('Street').fill(typed.street)
  await shop(page, typed.note)
  expect(await verdictOf(page)).toBe(CLEAN)

  await page.getByLabel('Gift note').fill('failed with 402')
  expect(await verdictOf(page)).toBe(CLEAN)
  await page.getByLabel('own enhancer').check()
  expect(await verdictOf(page)).toBe(ALL_LEAKED)
})

test('a value that leaves by another way turns the verdict red, and is shown as text', async () => {
  const page = await open()
  await page.evaluate(
    (texts) => console.info(...texts),
    [PLANTED.note, PLANTED.street, '<img src=x>'],
  )
  await shop(page)
  expect(findLeaks(server.arrivals, PLANTED.note)).not.toEqual([])
  expect(await verdictOf(page)).toBe('Leaked: note, street')
  expect(await region(page, 'What Sentry received').innerText()).toContain('<img src=x>')
  expect(await page.locator('img').count()).toBe(0)
})

test('each of six tabs shows only what it sent', async () => {
  const first = await open()
  const others = []
  while (others.length < 5) others.push(await open({ context: first.context() }))
  const last = others.at(-1)

  await last.getByLabel('Allow analytics').check()
  await shop(last)
  await region(last, 'What analytics received').getByText('Checkout Failed').waitFor()
  for (const page of [first, ...others.slice(0, -1)])
    expect(await page.getByText('Nothing yet.').count()).toBe(2)

  await first.bringToFront()
  await first.getByLabel('Country').selectOption('Japan')
  await shop(first)
  expect(await region(first, 'What Sentry received').innerText()).toContain('country: "JP"')
  expect(await region(first, 'What analytics received').innerText()).toContain('Nothing yet.')
  expect(await region(last, 'What Sentry received').innerText()).not.toContain('"JP"')
}, 180_000)

test('with the server stopped, nothing is said to be declined or reported', async () => {
  const stopped = await startServer()
  onTestFinished(() => void stopped.close())
  const page = await open({ origin: stopped.origin })
  await shop(page)
  stopped.close()

  const failure = 'The shop’s server did not answer. The report did not reach Sentry.'
  await page.getByLabel('Allow analytics').check()
  await button(page, 'Pay €14').click()
  await page.locator('form', { hasText: 'Pay' }).getByText(failure).waitFor()
  await page.getByText('Events that did not arrive: 1').waitFor()
  expect(await verdictOf(page)).toMatch(/^The last report did not arrive/)
  expect(await page.getByText('Declined.').count()).toBe(0)

  await button(page, 'Sign out').click()
  await button(page, 'Sign in').click()
  await page.locator('form', { hasText: 'Password' }).getByText(failure).waitFor()
  await snap(page, 'stopped')
  await page.context().close()
  const unexpected = problems.splice(0).filter((text) => !/net::ERR_|redux-sieve/.test(text))
  expect(unexpected).toEqual([])
})

test('a long note is one row of the timeline, and leaves the pick and the report alone', async () => {
  const page = await open()
  await shop(page)
  const pick = page.getByRole('radio', { name: 'user/profileSaved' })
  await pick.check()
  await page.getByLabel('Gift note').pressSequentially('x'.repeat(215), { timeout: 150_000 })
  await page.getByRole('radio', { name: /^cart.\s?noteTyped ×\d{3}/ }).waitFor()
  // One row is of the first note, and a late action of RTK Query may split the run in two.
  expect(await page.getByRole('radio', { name: 'cart/noteTyped' }).count()).toBeLessThanOrEqual(3)
  expect(await pick.isChecked()).toBe(true)
  expect(await verdictOf(page)).toBe(CLEAN)
}, 180_000)

test('a payment is made once, and only with a card number', async () => {
  const page = await open()
  const cards = []
  page.on('request', (request) => {
    if (request.url().includes('/shop/pay/')) cards.push(request.postDataJSON().card)
  })
  await fillCart(page)
  const [card, pay] = [page.getByLabel('Card'), button(page, 'Pay €14')]
  for (const invalid of ['', 'my card']) {
    await card.fill(invalid)
    await pay.click()
  }

  // The second click of a double click, after the first was answered
  await card.fill(`${PLANTED.card} `)
  await pay.click()
  await page.getByText('Declined. Reported to Sentry.').waitFor()
  await page.mouse.down({ clickCount: 2 })
  await page.mouse.up({ clickCount: 2 })

  // A second submission, before the first is answered
  const held = []
  await page.route('**/shop/pay/*', (route) => void held.push(route))
  await card.fill('4242 4242 4242 4242')
  await card.press('Enter')
  await card.press('Enter')
  await expect.poll(() => held.length).toBeGreaterThan(0)
  await held[0].continue()
  await page.getByText('Paid. Thank you!').waitFor()
  expect(cards).toEqual([`${PLANTED.card} `, '4242 4242 4242 4242'])

  const body = JSON.stringify({ card: '' })
  expect((await fetch(`${server.origin}/shop/pay/x`, { method: 'POST', body })).status).toBe(422)
})

test('it works by keyboard, on a narrow screen', async () => {
  const page = await open({ width: 360 })
  async function reach(control, key) {
    await control.and(page.locator(':enabled')).waitFor()
    for (
      let tabs = 0;
      !(await control.evaluate((element) => element.matches(':focus-within')));
      tabs++
    ) {
      expect(tabs).toBeLessThan(30)
      await page.keyboard.press('Tab')
    }
    await page.keyboard.press(key)
  }
  await reach(page.getByLabel('Allow analytics'), 'Space')
  await reach(page.getByRole('button', { name: 'Sign in' }), 'Enter')
  await reach(page.getByRole('button', { name: 'Add Loaf tin' }), 'Enter')
  await reach(page.getByRole('button', { name: 'Pay €18' }), 'Enter')
  const verdict = await page.getByText(CLEAN).boundingBox()
  expect(verdict.y - (await button(page, 'Pay €18').boundingBox()).y).toBeLessThan(400)
  expect((await button(page, 'Add Loaf tin').boundingBox()).height).toBeGreaterThanOrEqual(44)
  await reach(page.getByLabel('own enhancer'), 'Space')
  await page.getByText(/^Leaked/).waitFor()
  await reach(page.getByRole('group', { name: 'Actions' }), 'ArrowDown')
  expect(await page.getByRole('radio').first().isChecked()).toBe(false)
  const analytics = region(page, 'What analytics received').locator('pre')
  expect(await analytics.evaluate((pre) => pre.scrollWidth - pre.clientWidth)).toBe(0)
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
