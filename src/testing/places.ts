// Where the leaves of each folded path stand in a sample, so that one path's can be swapped alone.
import { foldsKeys } from './foldedPaths'
import { childPath, clone, entriesOf, isList, rebuild, type Entry } from './tree'

export const ANY = Symbol('any member')

const KEY = 0
const VALUE = 1

/** An object or collection of the sample. */
interface Branch {
  readonly model: object
  readonly entries: Entry[]
  readonly slot: Slot
}

/** The key or value of one entry of a branch. Undefined for the sample itself. */
type Slot = { branch: Branch; index: number; side: typeof KEY | typeof VALUE } | undefined

/** All that stands at one folded path: values, or keys that are data. Empty collections are leaves. */
export interface Place {
  readonly path: string
  /** The keys that lead here, with `ANY` for a folded one. */
  readonly keys: readonly unknown[]
  readonly leaves: unknown[]
  readonly slots: Slot[]
}

/** Copies a sample, and lists the places of that copy. */
export function listPlaces(
  sample: unknown,
  root: string,
  records: readonly string[],
): { copy: unknown; places: Place[] } {
  const places = new Map<string, Place>()
  const parents = new Set<unknown>()

  function add(leaf: unknown, slot: Slot, path: string, keys: readonly unknown[]): void {
    const place = places.get(path) ?? { path, keys, leaves: [], slots: [] }
    places.set(path, place)
    place.leaves.push(leaf)
    place.slots.push(slot)
  }

  function visit(value: unknown, slot: Slot, path: string, keys: readonly unknown[]): unknown {
    if (parents.has(value)) return value
    const entries = entriesOf(value)
    if (!entries?.length) {
      add(value, slot, path, keys)
      return clone(value)
    }

    const branch = { model: value as object, entries, slot }
    const isFolded = records.includes(path) ? () => true : foldsKeys(value, entries)
    const anyKey = [...keys, ANY]
    parents.add(value)
    entries.forEach((entry, index) => {
      const [key, member] = entry
      const folded = isFolded(key)
      if (folded && !isList(value)) add(key, { branch, index, side: KEY }, `${path}.<key>`, anyKey)
      const below: Slot = { branch, index, side: VALUE }
      entry[VALUE] = folded
        ? visit(member, below, `${path}[*]`, anyKey)
        : visit(member, below, childPath(path, key), [...keys, key])
    })
    parents.delete(value)
    return rebuild(branch.model, entries)
  }

  return { copy: visit(sample, undefined, root, []), places: [...places.values()] }
}

/** The copy with other leaves at one place. All that does not lead there is shared with it. */
export function withLeaves({ slots }: Pick<Place, 'slots'>, leaves: readonly unknown[]): unknown {
  const changed = new Map<Branch, Entry[]>()
  // The slots of one path are all at one depth, so the branches are rebuilt a level at a time.
  for (const [at, slot] of slots.entries()) {
    if (!slot) return leaves[at]
    const { branch, index, side } = slot
    const entries = changed.get(branch) ?? [...branch.entries]
    const [key, value] = entries[index] as Entry
    entries[index] = side === KEY ? [leaves[at], value] : [key, leaves[at]]
    changed.set(branch, entries)
  }
  return withLeaves(
    { slots: [...changed.keys()].map(({ slot }) => slot) },
    [...changed].map(([{ model }, entries]) => rebuild(model, entries)),
  )
}
