import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'

/** A loopback server. `respond` gets the request with its body as a Buffer, and gives `{ status, type, body }`. The status `drop` closes the connection. */
export async function startServer(respond) {
  const requests = []
  const server = createServer(async (request, response) => {
    const sent = await buffer(request).catch(() => undefined)
    // An upload that is cut off, as when a page closes, has not arrived, and no one awaits its answer.
    if (!sent) return
    const { url, method, headers } = request
    const received = { url, method, headers, body: sent }
    requests.push(received)
    const { status = 200, type = 'application/json', body = '{}' } = respond?.(received) ?? {}
    if (status === 'drop') return void request.socket.destroy()
    response.writeHead(status, { 'content-type': type }).end(body)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const close = () => {
    server.closeAllConnections()
    server.close()
  }
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close }
}
