// A flag or a choice is usually harmless, but not if it describes a person. Three things can show that:
// its name, its values, and the object that holds it.
import type { Data } from '../read/types'
import { spaced } from '../wordsOf'
import type { Named, Surroundings } from './fieldTypes'

/** Returns a pattern that matches any of these as whole words of a name. */
const anyWord = (...patterns: RegExp[]): RegExp =>
  new RegExp(`(^| )(${patterns.map(({ source }) => source).join('|')})( |$)`)

/** Matches `birth year`, `is pregnant` and `zip code`. */
const TOPIC = anyWord(
  /birth\w*|born|dob|(?<!max )ages?|is (minor|adult|child)|underage|under 1[368]|over (18|21)/,
  /gender|sex|sexual\w*|pronouns?|marital|married|divorced|widowed|transgender|lgbt\w*/,
  /race|ethnic\w*|caste|religio\w+|faith|politic\w+|union member\w*|trade union/,
  /nationality|citizenship|immigration|refugee|asylum|criminal|convict\w+|veteran/,
  /health|patients?|medical|medications?|diagnos[ie]s|diagnosed|diseases?|symptoms?|allerg\w+|disabilit\w+/,
  /pregnan\w+|hiv|diabet\w+|smok(er|ing)|blood|bmi|body mass|vitals|vaccin\w+/,
  /salary|salaries|income|wages?|unemployed|bankrupt\w*|zip(code)?|postal|postcode|latitude|longitude/,
)

/** Matches a choice that tells such a topic under any name: `'gay'`, `'NON_BINARY'`. */
const TELLING_VALUE = anyWord(
  /male|female|woman|non ?binary|transgender|gay|lesbian|(bi|hetero|homo|a|pan)sexual|queer/,
  /christian|catholic|protestant|muslim|jewish|hindu|buddhist|sikh|atheist|halal|kosher/,
  /democrat|republican|labour|liberal|socialist|hispanic|latino|caucasian/,
  /married|divorced|widowed|pregnant|unemployed|diabetes|cancer|depression|asthma/,
)

/** Matches an object that describes a human being: `person`, `job applicants`, `billing address`. */
const PERSON =
  /(^| )(persons?|people|address(es)?|personal|demographics?|(individual|applicant|candidate|citizen|resident|voter|spouse|depend[ae]nt|beneficiary|employee|student|pupil|passenger|guest|tenant|respondent)s?)( (info|data|details|profile|record|state))?$/

/** In such an object only these are kept, since they are about the app: `is loading`, `role`. */
const ABOUT_THE_APP = anyWord(
  /loading|loaded|fetching|saving|saved|pending|dirty|valid|errors?|failed|selected|open|expanded|editing/,
  /^status$|role|admin|verified|default|primary|enabled|active|deleted|archived|theme|page|index|sort|filter|version|typename/,
  /(created|updated) at/,
)

/** Matches an object that mixes the app's data with a person's: `current user`, `profiles`. */
const ACCOUNT =
  /(^| )(user|profile|account|customer|member|contact|author|owner|me)s?( (info|data|details|state))?$/

/** In such an object these words are about the person. Elsewhere they may be a page's or an image's. */
const TRAIT = anyWord(
  /party|orientation|minor|adult|height|weight|diet|vegan|vegetarian|relationship|vote|voted|beliefs?/,
  /disorders?|conditions?|children|education|employment|employed|citizen|country/,
)

/** The data of a value, or of each member of a collection of values. */
const valueIn = (data: Data): Data =>
  data.inside && 'member' in data.inside ? data.inside.member : data

export const hasPersonalTopic = (name: string): boolean => TOPIC.test(spaced(name))

export function isPersonal(
  { name, data }: Named,
  { owner, ownerType = '' }: Surroundings,
): boolean {
  const { choices, inside } = valueIn(data)
  const keys = data.inside?.is === 'record' ? data.inside.key.choices : []
  if (hasPersonalTopic(name)) return true
  if ([...choices, ...keys].some((choice) => TELLING_VALUE.test(spaced(String(choice)))))
    return true
  // An inner object is judged by its own name.
  if (inside) return false

  const owners = [spaced(owner), spaced(ownerType)]
  if (owners.some((one) => PERSON.test(one))) return !ABOUT_THE_APP.test(spaced(name))
  return owners.some((one) => ACCOUNT.test(one)) && TRAIT.test(spaced(name))
}
