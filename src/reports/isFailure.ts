import { fieldOf } from '../values/fields'
import { isPlain } from '../values/kinds'

/** Such as `error`, `hasError`, `errorName` and `failed`. */
const NAMES_FAILURE = /^err$|error|fail/i
/** Such as `ok`, `isSuccess`, `status` and `httpStatus`. */
const NAMES_OUTCOME = /^ok$|success$|status(code)?$/i
/** Such as `false`, `503` and `rejected`. */
const BAD_OUTCOME = /^(false|[45]\d\d)$|error|fail|reject/i

/** Whether a sanitized action, its `payload` or its `meta` has a field such as `error: true` or `status: 500`. */
export function isFailure(value: unknown, isInner = false): boolean {
  if (!isPlain(value)) return false
  for (const key in value) {
    if (key === 'type') continue
    if (key === 'payload' || key === 'meta') {
      if (!isInner && isFailure(fieldOf(value, key), true)) return true
    } else if (NAMES_FAILURE.test(key)) {
      const field = fieldOf(value, key)
      if (Array.isArray(field) ? field.length : field) return true
    } else if (NAMES_OUTCOME.test(key)) {
      const field = fieldOf(value, key)
      if (Object(field) !== field && BAD_OUTCOME.test(String(field))) return true
    }
  }
  return false
}
