/** The demo's own server: the page's origin in a browser. */
export const backend = { origin: globalThis.location?.origin ?? '' }

/** Posts JSON. Like much real code, it quotes the URL when it fails. */
export async function post<Result>(path: string, body: unknown): Promise<Result> {
  const response = await fetch(backend.origin + path, {
    method: 'POST',
    body: JSON.stringify(body),
  })
  if (!response.ok) throw new Error(`POST ${path} failed with ${response.status}`)
  return (await response.json()) as Result
}
