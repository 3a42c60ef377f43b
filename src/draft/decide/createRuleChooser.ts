import type { Data, Field, Inside } from '../read/types'
import { meaningOf, type Meaning, type Surroundings } from './meaningOf'
import { ruleForLeaves } from './ruleForLeaves'
import { rulesIn } from './rulesIn'
import type { Rule, Shape } from './types'

/** Where a value is. The members of a collection are in the place of the collection. */
interface Place {
  readonly name: string
  readonly meaning: Meaning
  /** The collections between the field and the value, the outermost first. */
  readonly within: readonly Data[]
}

export type ChooseRule = (name: string, data: Data) => Rule

const placeOf = (field: Pick<Field, 'name' | 'data'>, surroundings: Surroundings): Place => ({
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

/** Keys that can only be choices leave as they are. `alias` takes no objects. */
function ruleForKeys({ leaves, inside }: Data, meaning: Meaning): 'alias' | 'kind' | undefined {
  if (inside || (['blob', 'unknown', 'closed'] as const).some((leaf) => leaves.has(leaf)))
    return 'kind'
  return leaves.size === 1 && leaves.has('choice') && !meaning.isPersonal ? undefined : 'alias'
}

const isSecret = ({ is }: Rule): boolean => is === 'secret'

const recursive = (): Rule => ({ is: 'kind', note: 'recursive' })

/**
 * The function that it gives makes one shape for all the uses of a type that need the same rules. Types
 * that only look alike stay apart, or letting out a product's `name` would let out a user's too.
 */
export function createRuleChooser(): ChooseRule {
  const shapes = new Map<string, Shape>()
  const unfinished = new Set<Shape>()

  function choose(data: Data, place: Place): Rule {
    const { inside } = data
    const forLeaves = ruleForLeaves(data, place.meaning)
    if (!inside || forLeaves.is === 'secret') return forLeaves
    if (place.within.includes(data)) return recursive()

    const rule = chooseInside(data, inside, place)
    // `count` would give the length of a text.
    if (rule.is === 'count' && data.leaves.size) return { is: 'kind' }
    // Even which fields are set may tell, so a personal object is opened only for its secrets.
    const isTelling =
      place.meaning.isPersonal && rule.is === 'shape' && !rulesIn([rule]).some(isSecret)
    return isTelling ? { is: 'kind', note: 'personal' } : rule
  }

  function chooseInside(data: Data, inside: Inside, place: Place): Rule {
    if (inside.is === 'query cache') return { is: 'kind', note: 'RTK Query' }
    if (inside.is === 'object') return chooseShape(data, inside.fields, place)

    const inner = { ...place, within: [...place.within, data] }
    if (inside.is === 'undo history')
      return { is: 'undoHistory', present: choose(inside.present, inner) }

    const member = choose(inside.member, inner)
    // A record of `any` is an object that nobody has typed, more than a collection.
    if (inside.is === 'record' && !(member.is === 'kind' && inside.member.leaves.has('unknown')))
      return { is: 'each', member, keys: ruleForKeys(inside.key, place.meaning) }
    if (member.is === 'kind') return { is: 'count', note: member.note }
    // The words of a recovery phrase are only long enough to be hunted when they are together.
    return isSecret(member) ? member : { is: 'each', member }
  }

  function chooseShape(data: Data, fields: readonly Field[], place: Place): Rule {
    const surroundings = {
      owner: place.name,
      siblings: fields.map(({ name }) => name),
      isPersonal: place.meaning.isPersonal,
    }
    const places = fields.map((field) => [field.data, placeOf(field, surroundings)] as const)
    const meanings = places.map(([, { meaning }]) => meaning)
    const key = JSON.stringify([data.insideId, surroundings.isPersonal, meanings])

    const known = shapes.get(key)
    if (known && !unfinished.has(known)) return known
    // Children are followed. A single link, such as `parent`, may well lead in a circle.
    if (known) return place.within.length ? { is: 'again', shape: known } : recursive()

    const shape: Shape = { is: 'shape', name: data.name ?? nameAt(place), fields: new Map() }
    shapes.set(key, shape)
    unfinished.add(shape)
    for (const [field, place] of places) shape.fields.set(place.name, choose(field, place))
    unfinished.delete(shape)
    return shape
  }

  return (name, data) =>
    choose(data, placeOf({ name, data }, { owner: '', siblings: [], isPersonal: false }))
}
