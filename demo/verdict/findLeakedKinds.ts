import { findLeaks } from 'redux-sieve/testing'
import { describeEnvelope, parseEnvelope } from '../envelope'
import { isDistinctive } from './isDistinctive'
import { KIND_OF_FIELD, listPersonalFields, type PersonalData } from './personalData'

/** What `mask` and `secret` leave in a field. It is no leak, even if the user typed the same. */
const MASK = '[masked]'

/** Matches a field in a line of changes: `giftNote: "Hi" → "Bye"`, `giftNote: (none) → "Hi"` or `"street":"Elm"`. */
const CHANGED_FIELD = /(\w+)"?: ?(?:("(?:[^"\\]|\\.)*")|null|\(none\))(?: → ("(?:[^"\\]|\\.)*"))?/g

/** The personal fields of a report, each as its kind and its value in JSON, such as `note "Hi"`. */
function readPersonalFields(envelope: string): Set<string> {
  const { event, attachments } = parseEnvelope(envelope)
  const files = Object.values(attachments).map((text): unknown => JSON.parse(text))
  const inData = listPersonalFields([event, files]).map(
    ([kind, value]) => `${kind} ${JSON.stringify(value)}`,
  )
  const inChanges = describeEnvelope(envelope)
    .trail.flatMap(({ changes }) => changes)
    .flatMap((line) => [...line.matchAll(CHANGED_FIELD)])
    .flatMap(([, name = '', ...values]) => {
      const kind = KIND_OF_FIELD.get(name)
      return kind ? values.filter(Boolean).map((json) => `${kind} ${json}`) : []
    })
  return new Set([...inData, ...inChanges])
}

/**
 * Returns the kinds of personal data that a report holds, sorted. Any value counts in its own field,
 * however short or common it is. A distinctive value also counts anywhere else, in any encoding that
 * `findLeaks` knows. So the password `password` is not mistaken for the key of that name.
 */
export function findLeakedKinds(envelope: string, data: PersonalData, pageText: string): string[] {
  const fields = readPersonalFields(envelope)

  function isLeaked(kind: string, values: string[]): boolean {
    if (values.some((value) => fields.has(`${kind} ${JSON.stringify(value)}`))) return true
    const distinctive = values.filter((value) => isDistinctive(value, pageText))
    return distinctive.length > 0 && findLeaks(envelope, distinctive).length > 0
  }

  return [...data]
    .filter(([kind, values]) =>
      isLeaked(
        kind,
        [...values].filter((value) => value !== MASK),
      ),
    )
    .map(([kind]) => kind)
    .sort()
}
