// Prints the table of docs/trackers.md: how many errors arrive if the page is left right after them.
// The result depends on timing, so this is no test. Run it with `npx tsx test/trackers/measureNavigation.ts`.
import { setTimeout as sleep } from 'node:timers/promises'
import { launchBrowser } from '../../scripts/browser'
import { bundleTracker, postedTo, serve } from './site'
import { VENDORS } from './vendors'

const RUNS = 5
const LINK = { offline: false, latency: 20, downloadThroughput: -1, uploadThroughput: 250_000 }
const LEAVE_AFTER_MS = 50
/** Long enough for a request that outlives the page. */
const WAIT_MS = 1500

/** The bytes of state, where 0 is none. */
const SIZES = [0, 4000, 10_000, 30_000, 100_000]

const browser = await launchBrowser()

async function countArrivals(name, script, errors) {
  const server = await serve(script)
  const page = await browser.newPage()
  await page.goto(server.url)
  await page.waitForFunction(() => !globalThis.isReady || globalThis.isReady())
  await page.evaluate(`start().then(() => void setPlan(
    Array.from({ length: 3000 }, (_, at) => ({ id: crypto.randomUUID(), name: 'Item ' + at, price: at }))))`)
  const network = await page.context().newCDPSession(page)
  await network.send('Network.enable')
  await network.send('Network.emulateNetworkConditions', LINK)
  await page.evaluate(`for (let at = 0; at < ${errors}; at++) capture(new Error('Refused ' + at), {})
    setTimeout(() => location.assign('/gone'), ${LEAVE_AFTER_MS})`)
  await page.waitForURL('**/gone')
  // An SDK that retries may send an error twice.
  const arrived = () => new Set(postedTo(server, name).errors.map(({ message }) => message)).size
  for (let waited = 0; waited < WAIT_MS && arrived() < errors; waited += 50) await sleep(50)
  const result = arrived()
  await page.close().finally(server.close)
  return result
}

console.log(`Of ${RUNS} single errors / of ${RUNS * 3} that come in threes, by bytes:`, SIZES)
for (const name of Object.keys(VENDORS)) {
  const cells = []
  for (const size of SIZES) {
    const report = size ? `sink.report(${size})` : 'undefined'
    const script = await bundleTracker(name, [['tracker.ts', /sink\.report\(\w+\)/, report]])
    let [singles, threes] = [0, 0]
    for (let run = 0; run < RUNS; run++) {
      singles += await countArrivals(name, script, 1)
      threes += await countArrivals(name, script, 3)
    }
    cells.push(`${singles} / ${threes}`)
  }
  console.log([name, ...cells].join(' | '))
}
await browser.close()
