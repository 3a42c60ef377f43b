import { setField } from '../values/fields'
import { isSameList } from '../values/isSameList'
import { isObject, isPlain, kindOf, unexpected, type Fields } from '../values/kinds'
import { toMap, toRecord, type Members } from '../values/members'
import type { CompiledRule } from './compiledRule'
import type { Picked } from './pickMembers'
import { reconcile, type MembersPass } from './reconcile'

export interface MembersRules {
  /** Lists a collection's members. Undefined for a value that is none. */
  readonly list: (value: unknown, last?: Picked) => Picked | undefined
  readonly memberRule: CompiledRule
  /** Without one, keys leave as they are. */
  readonly keyRule: CompiledRule | undefined
}

/** What a record or Map was built from, in the order of its input, which a record does not keep. */
interface Parts {
  readonly names: readonly unknown[]
  readonly results: readonly unknown[]
}

const partsOfOutputs = /* @__PURE__ */ new WeakMap<object, Parts>()

/** From this size on, listing a collection again costs more than remembering it. */
export const WIDE = 100

/**
 * Lists the collections before and after a change. A wide one is listed once, as is one that took the
 * app's `where`: what `after` gave is kept for as long as the collection lives, until it is the one `before`.
 */
export function createLister(list: MembersRules['list']): Record<'before' | 'after', typeof list> {
  const listings = new WeakMap<object, Picked>()
  return {
    before: (value) => (isObject(value) && listings.get(value)) || list(value),
    after(value, last) {
      const members = list(value, last)
      if (isObject(value) && (members?.asked || (members?.keys && members.size >= WIDE)))
        listings.set(value, members)
      return members
    },
  }
}

export const asList = (values: readonly unknown[] = []): Members => ({
  keys: undefined,
  values,
  size: values.length,
})

/** Runs rules on the members and keys of a collection, reusing the results for those that stayed. */
export function runOnMembers({ list, memberRule, keyRule }: MembersRules): CompiledRule['run'] {
  const lister = createLister(list)

  return (value, last) => {
    const old = kindOf(last?.input) === kindOf(value) ? lister.before(last?.input) : undefined
    const members = lister.after(value, old)
    if (!members) return unexpected(value)
    const previous = last?.output
    if (!members.keys) {
      const pass = old && Array.isArray(previous) ? { members: old, results: previous } : undefined
      return reconcile(memberRule, members, pass)
    }

    const parts = isObject(previous) ? partsOfOutputs.get(previous) : undefined
    let memberPass: MembersPass | undefined
    let keyPass: MembersPass | undefined
    if (old && parts) {
      memberPass = { members: old, results: parts.results }
      keyPass = { members: asList(old.keys), results: parts.names }
    }
    const names = keyRule ? reconcile(keyRule, asList(members.keys), keyPass) : members.keys
    const results = reconcile(memberRule, members, memberPass)
    if (results === parts?.results && isSameList(parts.names, names)) return previous

    const build = value instanceof Map ? toMap : !keyRule && isPlain(value) ? fill : toRecord
    const output = build(names, results)
    partsOfOutputs.set(output, { names, results })
    return output
  }
}

/** As `toRecord`, for keys that are already those of a record. It saves a lookup for each row. */
function fill(keys: readonly unknown[], values: readonly unknown[]): Fields {
  const record: Fields = {}
  for (let index = 0; index < keys.length; index++)
    setField(record, keys[index] as string, values[index])
  return record
}
