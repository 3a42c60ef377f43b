import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Browser } from 'playwright-core'

const NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/** Starts `CHROME_PATH`, an installed Chrome or Chromium, or else the one inside @sparticuz/chromium. */
export async function launchBrowser(): Promise<Browser> {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  const installed = process.env.CHROME_PATH ?? [...onPath, ...USUAL_PLACES].find(existsSync)
  return chromium.launch({
    executablePath: installed ?? (await unpackChromium()),
    // No name resolves, so no SDK under test can reach anything but the loopback server.
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
    ],
  })
}

async function unpackChromium(): Promise<string> {
  // Only on Lambda does the package unpack its system libraries too, which a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x'
  return (await import('@sparticuz/chromium')).default.executablePath()
}
