// Finds what tells a failure from a success in a sanitized action, so that a flood keeps the two apart.
import { isObject, isPlain } from '../values/kinds'
import { memberAt } from '../values/members'

/** Matches a key such as `error`, `hasError`, `errorName` or `failed`. */
const FAILURE_KEY = /^err$|error|fail/i
/** Matches a key such as `ok`, `isSuccess`, `status` or `code`. */
const OUTCOME_KEY = /^ok$|success$|succeeded$|(status|code)$/i
/** Matches a value such as `failed`, `FETCH_ERROR` or `timeout`, under any key. */
const FAILURE_WORD = /error|fail|reject|timeout/i
/** A longer text is no status. */
const MAX_WORD_LENGTH = 30

/** This runs on every dispatch, so it reads only the start of a large payload. */
const MAX_FIELDS = 100

const isFilled = (value: unknown): boolean =>
  isPlain(value) || Array.isArray(value) ? Object.keys(value).length > 0 : !!value

/** True for `false`, an HTTP status such as `503`, and the `0` of a request that got no answer. */
const isBadOutcome = (value: unknown): boolean =>
  value === false || value === 0 || (typeof value === 'number' && value >= 400 && value < 600)

function isSign(key: string, value: unknown): boolean {
  if (isBadOutcome(value) && OUTCOME_KEY.test(key)) return true
  if (FAILURE_KEY.test(key)) return isFilled(value)
  return typeof value === 'string'
    ? value.length <= MAX_WORD_LENGTH && FAILURE_WORD.test(value)
    : value instanceof Error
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
    if (!isPlain(owner) && !Array.isArray(owner)) continue
    for (const key of Object.keys(Array.isArray(owner) ? owner.slice(0, fieldsLeft) : owner)) {
      if (owner === action && key === 'type') continue
      if (!fieldsLeft--) return signs
      const value = memberAt(owner, key)
      if (isSign(key, value)) signs += ` ${key}`
      if (isObject(value)) queue.push(value)
    }
  }
  return signs
}
