import type { Breadcrumb } from '@sentry/browser'
import type { Trail } from '../../../reports/types'
import type { Origin } from '../types'

export const REDUX_CATEGORY = 'redux.action'

/**
 * What the sink remembers about one of its breadcrumbs. It is stored under a symbol, which the SDK copies
 * and never sends.
 */
export interface Note {
  readonly origin: Origin
  readonly consent: Trail['consent']
  /** The SDK cuts breadcrumb data at `normalizeDepth`. This fills the cuts again. */
  readonly data: unknown
  /** No other store's secrets can be in it. */
  readonly isClean: boolean
}

export const NOTE = Symbol('redux-sieve note')
export type Noted = Breadcrumb & { [NOTE]?: Note }
