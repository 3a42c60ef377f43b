// Builds a `Cleaner`: the functions that remove the secrets of several stores, and run their `scrub`
// options.
import { isSameList } from '../values/isSameList'
import { FAILED } from '../values/markers'
import type { Rewrite } from '../redact/rewrite'
import { attempt } from './attempt'
import type { Cleaner, Reporter } from './types'

export const isSameCleaner = (one: Cleaner | undefined, other: Cleaner | undefined): boolean =>
  isSameList(one?.sources, other?.sources)

/** Composes rewrites. The result skips only what all of them skip. */
const chain = (rewrites: readonly Rewrite[]): Rewrite =>
  rewrites.reduce((first, second) =>
    Object.assign((text: string) => second(first(text)), {
      skipsNumbers: !!(first.skipsNumbers && second.skipsNumbers),
      skipsHex: !!(first.skipsHex && second.skipsHex),
      skipsLists: !!(first.skipsLists && second.skipsLists),
    }),
  )

/**
 * The last cleaner, by its first remover. Other caches are keyed by a cleaner's functions, so it is worth
 * reusing.
 */
const lastCleaners = /* @__PURE__ */ new WeakMap<object, Cleaner>()

/** Undefined if there is nothing to do, so that an app with no secrets pays nothing. */
export function createCleaner(stores: readonly Reporter[]): Cleaner | undefined {
  const secretsOnly = createSecretsCleaner(stores)
  // Stores that share a sink share its function, which should run once.
  const scrubbing = stores.filter(
    (store, at) => store.scrub && at === stores.findIndex(({ scrub }) => scrub === store.scrub),
  )
  if (!scrubbing.length) return secretsOnly

  const { secrets = String, name = String, sources = [] } = secretsOnly ?? {}
  const scrubs = scrubbing.map((store) => store.memoizedScrub())
  const safeScrubs = scrubs.map(
    (scrub, at) => (text: string) => attempt(scrubbing[at], () => scrub(text)) ?? FAILED,
  )
  return {
    text: Object.assign(chain([secrets, ...safeScrubs]), { secrets }),
    secrets,
    name,
    sources: [...sources, ...scrubs],
  }
}

/** A cleaner without the `scrub` options, for what they would ruin, such as the style sheets of a recording. */
export function createSecretsCleaner(stores: readonly Reporter[]): Cleaner | undefined {
  const removers = stores
    .map(({ context }) => context.secretRemover())
    .filter((remover) => remover !== undefined)
  const [first] = removers
  const last = first && lastCleaners.get(first)
  if (!first || isSameList(last?.sources, removers)) return last
  const secrets = chain(removers.map(({ fromText }) => fromText))
  const name = chain(removers.map(({ fromName }) => fromName))
  const cleaner = { text: secrets, secrets, name, sources: removers }
  lastCleaners.set(first, cleaner)
  return cleaner
}
