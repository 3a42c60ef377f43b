import { inspect } from 'node:util'
import { expect } from 'vitest'
import { createReduxTransformer } from 'redux-sieve'
import { unsanitized } from './app'
import { startServer } from './server'

export const PLANTED = Object.fromEntries(
  ['argument', 'url', 'header', 'body', 'response', 'error'].map((place) => [
    place,
    `planted-${place}`,
  ]),
)

/** Answers `/fail…` with 500 and the planted error, and the rest with the planted response. */
export const startApi = () =>
  startServer(({ url }) =>
    url.startsWith('/fail')
      ? { status: 500, body: JSON.stringify({ message: PLANTED.error }) }
      : { body: JSON.stringify({ id: 1, name: PLANTED.response }) },
  )

/**
 * Plays a story with and without a transformer. Checks that the secrets planted in `places` arrive
 * without it, and that none does with it. Gives what did arrive, after the init action.
 */
export async function expectNoLeak(transformer, play, places = Object.keys(PLANTED)) {
  async function receive(used) {
    const [actions, states, errors] = [[], [], []]
    const sink = (action, state) => [actions.push(action), states.push(state)]
    await play(createReduxTransformer(used, sink, (error) => errors.push(error)))
    expect(errors).toEqual([])
    // `inspect` shows keys, symbols and the insides of Errors, Requests and Responses.
    const text = inspect([actions, states], {
      depth: 12,
      customInspect: false,
      maxArrayLength: null,
      maxStringLength: null,
    })
    return {
      actions: actions.slice(1),
      state: states.at(-1),
      found: Object.keys(PLANTED).filter((place) => text.includes(PLANTED[place])),
    }
  }
  expect((await receive(unsanitized)).found).toEqual(places)
  const { found, ...received } = await receive(transformer)
  expect(found).toEqual([])
  return received
}
