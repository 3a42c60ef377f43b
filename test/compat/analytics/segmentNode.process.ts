// Runs as a process of its own: tracks one event, flushes, and prints what would keep Node alive.
import { Analytics } from '@segment/analytics-node'
import { flushSinks } from 'redux-sieve'
import { analyticsSink, segmentTrack } from 'redux-sieve/analytics'
import { createStore, set } from '../../support/app'

const client = new Analytics({ writeKey: 'key', host: process.argv[2] })
const store = createStore(
  analyticsSink({
    track: segmentTrack(client, { anonymousId: 'a' }),
    events: (on) => [on(set, () => ({ name: 'Box Set' }), { debounceMs: 600_000 })],
  }),
)
store.dispatch(set(1))
await flushSinks(store)
setImmediate(() => console.log(JSON.stringify(process.getActiveResourcesInfo())))
