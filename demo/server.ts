// The shop's API, a stand-in for Sentry and for an analytics service, and the page. Loopback only.
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { buildPage } from './buildPage'
import type { Product } from './shop/catalog.api'
import { PLANTED } from './story'

/** A request body, exactly as it arrived. */
export type Arrival = { service: 'sentry' | 'analytics'; body: string }

const PRODUCTS: Product[] = [
  { sku: 'sieve', name: 'Flour sieve', price: 14 },
  { sku: 'whisk', name: 'Balloon whisk', price: 9 },
  { sku: 'tin', name: 'Loaf tin', price: 18 },
]
const TYPES: Record<string, string> = { html: 'text/html', js: 'text/javascript', css: 'text/css' }
const POLICY = "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'"

/** Returns the HTTP status of a payment. Spaces and hyphens in the number make no difference. */
function charge(card = ''): number {
  const digits = card.replace(/[\s-]/g, '')
  if (!/^\d{12,19}$/.test(digits)) return 422
  return digits.endsWith('0002') ? 402 : 200
}

function answerShop(path: string, body: string): [status: number, result: unknown] {
  const { email, card } = JSON.parse(body) as { email?: string; card?: string }
  if (path === '/shop/sign-in')
    return [200, { id: 'u-1042', email, plan: 'pro', token: PLANTED.token }]
  if (path === '/shop/products') return [200, PRODUCTS]
  if (path.startsWith('/shop/pay/')) return [charge(card), {}]
  return [404, {}]
}

export async function startServer(
  port = 0,
): Promise<{ origin: string; arrivals: Arrival[]; close(): void }> {
  const files = await buildPage(PRODUCTS)
  const arrivals: Arrival[] = []

  function receive(path: string, body: string): [status: number, result: unknown] {
    const service =
      path === '/analytics' ? 'analytics' : path === '/api/1/envelope/' ? 'sentry' : undefined
    if (!service) return answerShop(path, body)
    if (arrivals.push({ service, body }) > 100) arrivals.shift()
    return [200, {}]
  }

  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0] ?? '/'
    if (request.method === 'POST') {
      text(request)
        .then((body) => receive(path, body))
        .catch((): [number, unknown] => [400, {}])
        .then(([status, result]) =>
          response
            .writeHead(status, { 'content-type': 'application/json' })
            .end(JSON.stringify(result)),
        )
    } else {
      const name = path === '/' ? '/index.html' : path
      const type = `${TYPES[name.split('.').pop() ?? ''] ?? 'text/plain'}; charset=utf-8`
      response.writeHead(files.has(name) ? 200 : 404, {
        'content-type': type,
        'content-security-policy': POLICY,
      })
      response.end(files.get(name))
    }
  })
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', resolve),
  )

  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    arrivals,
    close: () => server.close().closeAllConnections(),
  }
}
