import { legacy_createStore } from 'redux'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  keep,
  redactSecrets,
  secret,
  when,
} from 'redux-sieve'

export const TOKEN = 'Tk55aa77zz-planted'

/**
 * A store with `vault` under a rule and `open` kept. `vault` and `open` actions replace those slices, a
 * `typed` action has its payload under the rule, and any other action leaves whole.
 */
export function createVault(value, { rule = secret, sinks = [], onError, options } = {}) {
  const transformer = combineTransformers(
    [
      createSliceTransformer('vault', rule, when(['vault', 'typed'], { payload: rule })),
      createSliceTransformer('open', keep),
    ],
    options,
  )
  const reducer = (state = { vault: value, open: null }, { type, payload }) =>
    type === 'vault' || type === 'open' ? { ...state, [type]: payload } : state
  let context
  const spy = { name: 'spy', start: (given) => void (context = given), onEvent() {} }
  const enhancer = createReduxTransformer(transformer, [sinks, spy].flat(), onError)
  const store = legacy_createStore(reducer, enhancer)
  const send = (type) => (payload) => store.dispatch({ type, payload })
  return {
    store,
    send: (type, payload) => send(type)(payload),
    setVault: send('vault'),
    setOpen: send('open'),
    type: send('typed'),
    redact: (input) => redactSecrets(store, input),
    /** As for an action's type or a script's path. */
    redactName: (name) => context.secretRemover()?.fromName(name) ?? name,
  }
}

/** `p`, `pa`, `pas` and so on. */
export const keystrokes = (text) => Array.from(text, (_, index) => text.slice(0, index + 1))
