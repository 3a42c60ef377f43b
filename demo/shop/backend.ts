/** The demo's own server: the page's origin in a browser. */
export const backend = { origin: globalThis.location?.origin ?? '' }

/** Posts JSON. Like much real code, it quotes the URL when it fails. The error's `code` is the HTTP status. */
export async function post<Result>(path: string, body: unknown): Promise<Result> {
  const response = await fetch(backend.origin + path, {
    method: 'POST',
    body: JSON.stringify(body),
  })
  if (!response.ok) {
    const error = new Error(`POST ${path} failed with ${response.status}`)
    throw Object.assign(error, { code: String(response.status) })
  }
  return (await response.json()) as Result
}
