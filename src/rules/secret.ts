import { createStoreSecrets } from '../secrets/createStoreSecrets'
import { marking } from '../secrets/marking'
import { mask } from './basic'
import { toFunction, type RuleFunction } from './compiledRule'
import type { Mask } from './types'

// A value reaches its store in one of two ways. In the state, the store calls `scan`, through the shapes
// above it. In a call of a rule, as for an action, `toFunction` scans and hands it over through `marking`.
function createSecretRule(): RuleFunction {
  marking.createSecrets ??= createStoreSecrets
  return toFunction({
    run: (value) => mask(value),
    scan(before, after, report) {
      if (before !== after) report(before, after)
      // The store watches the value itself.
      return false
    },
  })
}

/**
 * As `mask`, and the built-in sinks also remove the value wherever else it turns up, such as in an
 * exception message or a URL. On an object or array it marks every string and number inside, but not
 * keys, and on bytes their hex and base64. A value under 6 characters, or a common one such as a host, is
 * masked but not searched for.
 * Prefer a shape to calling it in a state function of your own, which runs only when the state is read.
 */
export const secret = /* @__PURE__ */ createSecretRule() as Mask
