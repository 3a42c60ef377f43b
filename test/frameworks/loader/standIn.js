// Stands in for Sentry's Loader Script, which is in no package. It keeps the order of that script's steps:
// the first error fetches the SDK, and then one task runs the callbacks, `init` and the queue.
/* global window, document */
const dsn = `${window.origin.replace('//', '//key@')}/1`
const callbacks = []
const held = []

function hold(replay) {
  if (held.push(replay) > 1) return
  const script = Object.assign(document.createElement('script'), { src: '/sdk.js', onload: start })
  document.head.append(script)
}

const holdUncaught = ({ message, error }) =>
  hold(() => window.dispatchEvent(new ErrorEvent('error', { message, error })))

function start() {
  const { init, getClient } = window.Sentry
  window.Sentry.init = (options) => {
    window.removeEventListener('error', holdUncaught)
    init({ dsn, ...options })
  }
  setTimeout(() => {
    for (const callback of [window.sentryOnLoad, ...callbacks]) callback?.()
    if (!getClient()) window.Sentry.init()
    for (const replay of held) replay()
  })
}

window.addEventListener('error', holdUncaught)
window.Sentry = {
  onLoad: (callback) => callbacks.push(callback),
  captureException: (error) => hold(() => window.Sentry.captureException(error)),
}
