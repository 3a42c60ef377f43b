import type { Data, Inside } from '../read/types'
import { createCycleCloser } from './createCycleCloser'
import { createShapeSharer } from './createShapeSharer'
import type { Named, Surroundings } from './fieldTypes'
import { meaningOf, type Meaning } from './meaningOf'
import { ruleForLeaves } from './ruleForLeaves'
import { rulesIn } from './rulesIn'
import type { OneOf, Rule, Shape, Simple } from './types'

/** Where a value is. The members of a collection are in the place of the collection. */
interface Place {
  readonly name: string
  readonly meaning: Meaning
  /** The collections between the field and the value, the outermost first. */
  readonly within: readonly Data[]
}

export type ChooseRule = (name: string, data: Data, surroundings?: Partial<Surroundings>) => Rule

type InsideOf<Is> = Extract<Inside, { is: Is }>

const placeOf = (field: Named, surroundings: Surroundings): Place => ({
  name: field.name,
  meaning: meaningOf(field, surroundings),
  within: [],
})

/** A name for a type that has none: a row of `categories` is a `category`. */
function nameAt({ name, within }: Place): string {
  if (within.every(({ inside }) => inside?.is === 'undo history')) return name
  const singular = name.replace(/ies$/, 'y').replace(/(?<=ss|us|x|[cs]h)es$|(?<![su])s$/, '')
  return singular === name ? `${name} item` : singular
}

/** Keys that can only be choices are kept. `alias` takes no objects. */
function ruleForKeys({ key, isMap }: InsideOf<'record'>, place: Place): Simple | OneOf {
  const { leaves, inside, choices } = key
  if (inside || (['blob', 'unknown', 'closed'] as const).some((leaf) => leaves.has(leaf)))
    return { is: 'unreviewed' }
  if (leaves.size !== 1 || !leaves.has('choice') || place.meaning.isPersonal) return { is: 'alias' }
  // The keys of a plain object are strings, even for an enum of numbers.
  const values = isMap ? choices : choices.map(String)
  return { is: 'keepOneOf', name: key.name ?? `${place.name} key`, values: [...new Set(values)] }
}

/** The function that it returns makes one shape for all the uses of a type that need the same rules. */
export function createRuleChooser(): ChooseRule {
  const shapes = new Map<string, Shape>()
  const choices = new Map<string, OneOf>()
  const unfinished = new Set<Rule>()
  const closeCycles = createCycleCloser()
  const shareShape = createShapeSharer()

  /** Returns one object for the same values, so that a long list is written once. */
  function shared(rule: Simple | OneOf): Simple | OneOf {
    if (rule.is !== 'keepOneOf') return rule
    const key = JSON.stringify(rule.values)
    if (!choices.has(key)) choices.set(key, rule)
    return choices.get(key) as OneOf
  }

  const mayHaveSecret = (rule: Rule): boolean =>
    rulesIn([rule]).some((part) => part.is === 'secret' || unfinished.has(part))

  function choose(data: Data, place: Place): Rule {
    const { inside } = data
    const forLeaves = ruleForLeaves(data, place.meaning, place.name)
    if (!inside || forLeaves.is === 'secret') return shared(forLeaves)
    // A collection of itself, such as `type Tree = Record<string, Tree>`, has no fields to judge.
    if (place.within.includes(data)) return { is: 'unreviewed', note: 'recursive' }

    const rule = chooseInside(data, inside, place)
    // Even which fields are set may tell, so a personal object is opened only for its secrets.
    const isTelling = place.meaning.isPersonal && rule.is === 'shape' && !mayHaveSecret(rule)
    return isTelling ? { is: 'unreviewed', note: 'personal' } : rule
  }

  function chooseInside(data: Data, inside: Inside, place: Place): Rule {
    if (inside.is === 'query cache') return { is: 'unreviewed', note: 'RTK Query' }
    if (inside.is === 'object') return chooseShape(data, inside, place)

    const inner = { ...place, within: [...place.within, data] }
    if (inside.is === 'undo history')
      return { is: 'undoHistory', present: choose(inside.present, inner) }

    const member = choose(inside.member, inner)
    // A record of `any` is an object that nobody has typed, more than a collection.
    const isUntyped = member.is === 'unreviewed' && inside.member.leaves.has('unknown')
    if (inside.is === 'record' && !isUntyped)
      return { is: 'each', member, keys: shared(ruleForKeys(inside, place)) }
    // The words of a recovery phrase are only long enough to be hunted when they are together.
    return member.is === 'unreviewed' || member.is === 'secret' ? member : { is: 'each', member }
  }

  function chooseShape(data: Data, inside: InsideOf<'object'>, place: Place): Rule {
    const { fields, isPartial, origin } = inside
    const surroundings = {
      owner: place.name,
      ownerType: data.name,
      siblings: fields.map(({ name }) => name),
      isPersonal: place.meaning.isPersonal,
    }
    const places = fields.map((field) => [field.data, placeOf(field, surroundings)] as const)
    const meanings = places.map(([, { meaning }]) => meaning)
    const key = JSON.stringify([data.insideId, surroundings.isPersonal, meanings])

    // For a recursive type this makes a cycle, which `closeCycles` turns into `recursive`.
    const known = shapes.get(key)
    if (known) return known

    const name = data.name ?? nameAt(place)
    const shape: Shape = { is: 'shape', name, fields: new Map(), isPartial }
    shapes.set(key, shape)
    unfinished.add(shape)
    for (const [field, place] of places) shape.fields.set(place.name, choose(field, place))
    unfinished.delete(shape)

    const first = shareShape(shape, origin)
    shapes.set(key, first)
    return first
  }

  return (name, data, surroundings) => {
    const all = { owner: '', siblings: [], isPersonal: false, ...surroundings }
    return closeCycles(choose(data, placeOf({ name, data }, all)))
  }
}
