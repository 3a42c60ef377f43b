// Finds what tells a failure from a success in a sanitized action, so that a flood keeps the two apart.
import { fieldOf } from '../values/fields'
import { isObject, isPlain } from '../values/kinds'

/** Matches a key such as `error`, `hasError`, `errorName` or `failed`. */
const FAILURE_KEY = /^err$|error|fail/i
/** Matches a key such as `ok`, `isSuccess`, `status` or `code`. */
const OUTCOME_KEY = /^ok$|success$|succeeded$|(status|code)$/i
/** Matches `false`, an HTTP status such as `503`, and the `0` of a request that got no answer. */
const BAD_OUTCOME = /^(false|0|[45]\d\d)$/
/** Matches a value such as `failed`, `FETCH_ERROR` or `timeout`, under any key. */
const FAILURE_WORD = /^[a-z_-]{0,20}(error|fail|reject|timeout)[a-z_-]{0,20}$/i

/** This runs on every dispatch, so it reads only the start of a large payload. */
const MAX_FIELDS = 100

const isFilled = (value: unknown): boolean =>
  isPlain(value) || Array.isArray(value) ? Object.keys(value).length > 0 : !!value

function isSign(key: string, value: unknown): boolean {
  if (value instanceof Error || (FAILURE_KEY.test(key) && isFilled(value))) return true
  if (typeof value === 'string' && FAILURE_WORD.test(value)) return true
  return !isObject(value) && OUTCOME_KEY.test(key) && BAD_OUTCOME.test(String(value))
}

/**
 * Returns the keys of the fields that look like a failure, such as ` error status` for
 * `{ error: true, payload: { status: 500 } }`. Most actions have none. Since all the keys are returned, a
 * field that successes have too, such as `errorRate`, hides no other.
 */
export function signsOfFailure(action: unknown): string {
  let signs = ''
  let fieldsLeft = MAX_FIELDS
  // Breadth first, so that a large payload does not use up the fields before `error` or `meta`.
  const queue = [action]
  for (const owner of queue) {
    const keys = Array.isArray(owner) ? owner.keys() : isPlain(owner) ? Object.keys(owner) : []
    for (const key of keys) {
      if (!fieldsLeft--) return signs
      const value = Array.isArray(owner) ? owner[key as number] : fieldOf(owner, key)
      if (isSign(String(key), value)) signs += ` ${key}`
      if (isObject(value)) queue.push(value)
    }
  }
  return signs
}
