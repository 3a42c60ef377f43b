import { FAILED } from '../../values/markers'
import { cached, type Rewrite } from '../../values/rewrite'
import { attempt } from './attempt'
import type { Source } from './types'

/** What is done to the texts of one item, for all the stores that it may tell of. */
export interface Cleaner {
  /** Removes secrets, then runs the sinks' `scrub` functions. */
  readonly text: Rewrite
  readonly secrets: Rewrite
  /** Removes the secrets that cannot be in a programmer's name by chance. */
  readonly name: Rewrite
  /** What it is made of. Two cleaners with the same ingredients give the same results. */
  readonly ingredients: readonly unknown[]
}

type Recipe = Pick<Cleaner, 'ingredients'> | undefined

export function isAlike(one: Recipe, other: Recipe): boolean {
  const [first, second] = [one?.ingredients ?? [], other?.ingredients ?? []]
  return first.length === second.length && first.every((part, index) => part === second[index])
}

const chain = (rewrites: readonly Rewrite[]): Rewrite =>
  rewrites.reduce((first, second) => (text) => second(first(text)))

/** Undefined if there is nothing to do, so that an app with no secrets pays nothing. */
export function createCleaner(sources: readonly Source[]): Cleaner | undefined {
  const secretsOnly = createSecretsCleaner(sources)
  if (!sources.some(({ options }) => options.scrub)) return secretsOnly

  // Stores that share a sink share its function, which should run once.
  const scrubbers = new Map(
    sources.flatMap((source) => (source.options.scrub ? [[source.options.scrub, source]] : [])),
  )
  const { secrets = String, name = String, ingredients = [] } = secretsOnly ?? {}
  const scrubs = Array.from(scrubbers, ([scrub, source]) => {
    // Of any other, results last as long as this cleaner, which is then like no other.
    const run = source.pureScrub ?? cached(scrub)
    return { run, safely: (text: string) => attempt(source, () => run(text)) ?? FAILED }
  })
  return {
    text: chain([secrets, ...scrubs.map(({ safely }) => safely)]),
    secrets,
    name,
    ingredients: [...ingredients, ...scrubs.map(({ run }) => run)],
  }
}

/** For what a scrubber would ruin, such as the style sheets of a recording. */
export function createSecretsCleaner(sources: readonly Source[]): Cleaner | undefined {
  const removers = sources
    .map((source) => source.context.secretRemover())
    .filter((remover) => remover !== undefined)
  if (!removers.length) return undefined
  const secrets = chain(removers.map(({ fromText }) => fromText))
  const name = chain(removers.map(({ fromName }) => fromName))
  return { text: secrets, secrets, name, ingredients: removers }
}
