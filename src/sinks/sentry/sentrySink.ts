import { getClient, getIsolationScope } from '@sentry/browser'
import type { InternalContext, Sink, SinkContext } from '../../enhancer/types'
import { drop, keep } from '../../rules/basic'
import { withDefaults } from '../../rules/check'
import { leaveBreadcrumb } from './breadcrumbs'
import { enterScope } from './scopes'
import { rememberSecrets } from './secretMemory'
import type { SentrySinkOptions, Settings, Source } from './types'

/**
 * Leaves a breadcrumb for each action, adds the state to each error, and removes `secret` values
 * from outgoing events. The state is sanitized only when an error is captured.
 *
 * @example
 * createReduxTransformer(transformer, sentrySink({ tags: (state) => ({ plan: state.user.plan }) }))
 */
export function sentrySink<State = unknown>(
  options?: SentrySinkOptions<State>,
): Sink<State, unknown>
export function sentrySink(options: SentrySinkOptions = {}): Sink<unknown, unknown> {
  const settings = withDefaults<Settings>(options, {
    breadcrumbs: true,
    context: true,
    attachment: true,
    maxAttachmentBytes: 1e6,
    tags: drop,
    user: drop,
    scrub: keep,
    name: '',
    sdk: { getClient, getIsolationScope },
  })
  const { sdk } = settings
  const sources = new WeakMap<SinkContext, Source>()

  return {
    name: 'sentry',
    start(context) {
      sources.set(context, {
        ...settings,
        ...context,
        handle: null,
        listSecrets: rememberSecrets(context as InternalContext),
      })
    },
    onEvent(event, context) {
      const source = sources.get(context) as Source
      const scope = sdk.getIsolationScope()
      source.latest = event
      const trail = enterScope(sdk, scope, source)
      const client = sdk.getClient()
      if (client && event.action != null && settings.breadcrumbs)
        leaveBreadcrumb(client, scope, trail, event.action, event.reducerFailed)
    },
    stop(context) {
      const source = sources.get(context) as Source
      source.latest = source.failedAt = undefined
    },
  }
}
