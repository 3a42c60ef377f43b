import { createServer } from 'node:http'

/** A loopback server. `respond` gets the request with its body as a Buffer, and gives `{ status, type, body }`. */
export async function startServer(respond) {
  const requests = []
  const server = createServer(async (request, response) => {
    const chunks = []
    for await (const chunk of request) chunks.push(chunk)
    const received = {
      url: request.url,
      method: request.method,
      headers: request.headers,
      body: Buffer.concat(chunks),
    }
    requests.push(received)
    const { status = 200, type = 'application/json', body = '{}' } = respond?.(received) ?? {}
    response.writeHead(status, { 'content-type': type }).end(body)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const close = () => {
    server.closeAllConnections()
    server.close()
  }
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close }
}
