import { isSameList } from '../values/isSameList'
import { FAILED } from '../values/markers'
import type { Rewrite } from '../values/rewrite'
import { attempt } from './attempt'
import type { Cleaner, Reporter } from './types'

export const isAlike = (one: Cleaner | undefined, other: Cleaner | undefined): boolean =>
  isSameList(one?.ingredients, other?.ingredients)

/** Runs one after the other. The result spares what all of them spare. */
const chain = (rewrites: readonly Rewrite[]): Rewrite =>
  rewrites.reduce((first, second) =>
    Object.assign((text: string) => second(first(text)), {
      sparesNumbers: !!(first.sparesNumbers && second.sparesNumbers),
      sparesHex: !!(first.sparesHex && second.sparesHex),
      sparesLists: !!(first.sparesLists && second.sparesLists),
    }),
  )

/** The last cleaner that each remover came first in. Results are cached by its functions, so it is reused. */
const lastCleaners = /* @__PURE__ */ new WeakMap<object, Cleaner>()

/** Undefined if there is nothing to do, so that an app with no secrets pays nothing. */
export function createCleaner(stores: readonly Reporter[]): Cleaner | undefined {
  const secretsOnly = createSecretsCleaner(stores)
  // Stores that share a sink share its function, which should run once.
  const scrubbing = stores.filter(
    (store, at) => store.scrub && at === stores.findIndex(({ scrub }) => scrub === store.scrub),
  )
  if (!scrubbing.length) return secretsOnly

  const { secrets = String, name = String, ingredients = [] } = secretsOnly ?? {}
  const scrubs = scrubbing.map((store) => store.rememberingScrub())
  const safeScrubs = scrubs.map(
    (scrub, at) => (text: string) => attempt(scrubbing[at], () => scrub(text)) ?? FAILED,
  )
  return {
    text: Object.assign(chain([secrets, ...safeScrubs]), { secrets }),
    secrets,
    name,
    ingredients: [...ingredients, ...scrubs],
  }
}

/** For what a scrubber would ruin, such as the style sheets of a recording. */
export function createSecretsCleaner(stores: readonly Reporter[]): Cleaner | undefined {
  const removers = stores
    .map(({ context }) => context.secretRemover())
    .filter((remover) => remover !== undefined)
  const [first] = removers
  const last = first && lastCleaners.get(first)
  if (!first || isSameList(last?.ingredients, removers)) return last
  const secrets = chain(removers.map(({ fromText }) => fromText))
  const name = chain(removers.map(({ fromName }) => fromName))
  const cleaner = { text: secrets, secrets, name, ingredients: removers }
  lastCleaners.set(first, cleaner)
  return cleaner
}
