import { createIsSensitive } from '../../detectors/keyNames'
import type { Field } from '../read/types'
import { wordsOf } from '../wordsOf'
import { isMeasure } from './isMeasure'

/** What the name of a field says of its value. */
export interface Meaning {
  readonly is: 'credential' | 'id' | 'measure' | 'other'
  /** It is of a topic in which even a flag or a choice tells too much about a person. */
  readonly isPersonal: boolean
}

export interface Surroundings {
  /** The name of the field that holds the object. */
  readonly owner: string
  readonly siblings: readonly string[]
  readonly isPersonal: boolean
}

type Named = Pick<Field, 'name' | 'data'>

const isSensitive = createIsSensitive([])

const PERSONAL_TOPICS = [
  /birth\w*|born|dob|(?<!max )ages?|gender|sex|sexual\w*|pronouns?|marital|married/,
  /race|ethnic\w*|religio\w+|politic\w+|nationality|citizenship|immigration|criminal|veteran/,
  /health|patients?|medical|medications?|diagnos[ie]s|diagnosed|diseases?|symptoms?|allerg\w+|disabilit\w+/,
  /pregnan\w+|hiv|diabet\w+|smok(er|ing)|blood|bmi|body mass|vitals/,
  /salary|salaries|income|wages?|zip(code)?|postal|postcode|latitude|longitude/,
].map(({ source }) => new RegExp(`(^| )(${source})( |$)`))

/** Inside `tokens` or `password`, these hold the thing itself. */
const CONTENTS = /^(access|refresh|key|code|number|data|text|current|new|old)$/

/** As in `EnableAccessTokens`, which some servers send as a text. */
const SWITCH = /^(is|has|can|should|show|use|allow|enable|disable|require) /

const spaced = (name: string): string => wordsOf(name).join(' ')

/** The members of `unreadCountByChannel` are counts, and those of `usersByToken` are no tokens. */
function subjectOf({ name, data }: Named): string {
  const words = spaced(name)
  return data.inside?.is === 'record' ? words.replace(/(^| )(by|per|in|for) .*/, '') : words
}

function isCredential(name: string, { data }: Named, owner: string): boolean {
  if (SWITCH.test(name)) return false
  // Unless it is a text, `auth` is a part of the app, with a status and a user in it.
  if (name === 'auth') return data.leaves.has('text')
  // The two names may be one that is known, as with `card.number`.
  if (name && (isSensitive(name) || isSensitive(`${spaced(owner)} ${name}`))) return true
  return isSensitive(owner) && CONTENTS.test(name)
}

export function meaningOf(field: Named, surroundings: Surroundings): Meaning {
  const name = subjectOf(field)
  const isPersonal =
    surroundings.isPersonal || PERSONAL_TOPICS.some((topic) => topic.test(spaced(field.name)))

  if (isCredential(name, field, surroundings.owner)) return { is: 'credential', isPersonal }
  if (/(^| )(uu|gu|u)?ids?$/.test(name)) return { is: 'id', isPersonal }
  const is = isMeasure(name, surroundings.siblings.map(spaced)) ? 'measure' : 'other'
  return { is, isPersonal }
}
