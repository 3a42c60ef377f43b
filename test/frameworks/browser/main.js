// A page that tells the same story with any SDK and store. The test's bundler chooses both.
import { redactSecrets } from 'redux-sieve'
import * as Sentry from 'sdk'
import { store } from 'variant/store'
import { userSlice } from 'variant/user.slice'

globalThis.Sentry = Sentry
globalThis.redact = (value) => redactSecrets(store, value)

globalThis.changePlan = (plan) => store.dispatch(userSlice.actions.planChanged(plan))

globalThis.play = async (token, options) => {
  Sentry.init(options)
  store.dispatch(userSlice.actions.signedIn({ email: 'jo@example.com', token }))
  store.dispatch(userSlice.actions.planChanged('pro'))
  await fetch(`/files/${token}`)
  Sentry.logger.info(`Fetched ${token}`)
  Sentry.captureException(new Error(`Refused ${token}`))
  await Sentry.getClient().flush()
}
