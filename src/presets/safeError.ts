import type { Giving } from '../rules/types'
import { errorCodeOf, errorNameOf, methodOf, statusOf, withoutUndefined } from './facts'

export type SafeError = { name?: string; code?: string; method?: string; status?: number }

/**
 * A rule for errors of any kind, axios errors included: returns the name, code, HTTP method and status
 * that it has. The message, stack, request and response stay behind.
 */
export const safeError = ((error: unknown) =>
  error == null
    ? error
    : withoutUndefined({
        name: errorNameOf(error),
        code: errorCodeOf(error),
        method: methodOf(error),
        status: statusOf(error),
      })) as Giving<unknown, SafeError>
