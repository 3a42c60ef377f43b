import { spaced } from '../wordsOf'
import type { Named, Surroundings } from './fieldTypes'
import { isCredential } from './isCredential'
import { isMeasure } from './isMeasure'
import { isPersonal } from './isPersonal'

/** What the name of a field says of its value. */
export interface Meaning {
  readonly is: 'credential' | 'id' | 'measure' | 'other'
  /** It is of a topic in which even a flag or a choice tells too much about a person. */
  readonly isPersonal: boolean
}

/** Matches `id`, `user ids` and `uuid`. */
const ID = /(^| )(uu|gu|u)?ids?$/

/** Matches the part that names the keys: the ` by channel` of `unread count by channel`. */
const KEYED_BY = /(^| )(by|per|in|for) .*/

/** Matches a word that only says that there are many: the ` cache` of `password cache`. */
const CONTAINER = / (cache|map|dict|dictionary|lookup|table|store|vault|history|array|set|pool)$/

/** What each member is. Those of `unreadCountByChannel` are counts, and those of `usersByToken` are no tokens. */
function subjectOf({ name, data: { inside, leaves } }: Named): string {
  const words = spaced(name)
  if (inside?.is === 'record') return words.replace(KEYED_BY, '').replace(CONTAINER, '')
  return inside?.is === 'list' || leaves.has('unknown') ? words.replace(CONTAINER, '') : words
}

export function meaningOf(field: Named, surroundings: Surroundings): Meaning {
  const subject = subjectOf(field)
  // The `current` of `change password args` is a password.
  const owner = spaced(surroundings.owner).replace(/ args$/, '')
  function sortOf(): Meaning['is'] {
    if (isCredential(subject, field.data, owner)) return 'credential'
    if (ID.test(subject)) return 'id'
    return isMeasure(subject, surroundings.siblings.map(spaced)) ? 'measure' : 'other'
  }
  return { is: sortOf(), isPersonal: surroundings.isPersonal || isPersonal(field, surroundings) }
}
