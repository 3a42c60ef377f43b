// Reads the SDK's private state. Each version of the SDK keeps its client and scopes in its own entry of
// one global object, `__SENTRY__`. Nothing is ever sent through what is found there, since another version
// on the page may belong to somebody else's widget. docs/audit.md lists the other places that rely on the
// SDK's internals.
import { isObject } from '../../../values/kinds'
import type { Client, Scope } from '../types'

export type Buffer = 'clientToLogBufferMap' | 'clientToMetricBufferMap'

interface Entry extends Partial<Record<Buffer, WeakMap<Client, object[]>>> {
  readonly defaultCurrentScope?: Scope
  readonly defaultIsolationScope?: Scope
}

const global: typeof globalThis & { __SENTRY__?: Entry } = globalThis

/** Cheap enough for every dispatch. With one copy, the object has that copy's entry and `version`. */
export function mayHaveSeveralCopies(): boolean {
  let copies = 0
  for (const key in global.__SENTRY__) if (key !== 'version') copies++
  return copies > 1
}

function fromEntries<T>(read: (entry: Entry) => T | undefined): T[] {
  const carrier = global.__SENTRY__
  // The first releases of version 8 use the object itself.
  const entries: Entry[] = carrier ? [carrier, ...Object.values(carrier).filter(isObject)] : []
  return entries.map(read).filter((found) => found !== undefined)
}

/** The isolation scopes of the page or process, as opposed to those of its requests. */
export const lastingScopes = (): Scope[] => fromEntries((entry) => entry.defaultIsolationScope)

/** The clients that `init` made, but for the one of the SDK that has this scope. */
export const mainClients = (except?: Scope): Client[] =>
  fromEntries(({ defaultCurrentScope: scope }) =>
    scope?.constructor === except?.constructor ? undefined : scope?.getClient(),
  )

/** The log or metric that a client has just put in its buffer. */
export const lastBuffered = (client: Client, buffer: Buffer): object | undefined =>
  fromEntries((entry) => entry[buffer]?.get(client)?.slice(-1)[0])[0]

/**
 * Whether something may copy a scope's breadcrumbs as they come. React Native patches the scope, and
 * Electron listens to it. The browser's sessions have one listener, which reads only the user.
 */
export const isMirrored = (scope: Scope, client: Client): boolean =>
  Object.hasOwn(scope, 'addBreadcrumb') ||
  !(
    Reflect.get(scope, '_scopeListeners')?.length <=
    Number(!!client.getIntegrationByName('BrowserSession'))
  )

const CONSOLE_LEVELS = ['debug', 'info', 'warn', 'error', 'log', 'assert', 'trace'] as const

/** Runs code whose logging the SDK must not see, as it does itself for `beforeBreadcrumb`. */
export function withPlainConsole<T>(run: () => T): T {
  const wrapped = CONSOLE_LEVELS.map((level) => [level, console[level]] as const).filter(
    ([, log]) => Object(log).__sentry_original__,
  )
  for (const [level, log] of wrapped) console[level] = Object(log).__sentry_original__
  try {
    return run()
  } finally {
    Object.assign(console, Object.fromEntries(wrapped))
  }
}
