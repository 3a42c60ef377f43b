import type ts from 'typescript'
import { classify, type Case } from './classify'
import { declarationsOfField } from './declarationsOfField'
import { isPrivateType } from './isPrivateType'
import type { ResolutionCheck } from './createResolutionCheck'
import { isUntyped } from './isUntyped'
import { nameOfType } from './nameOfType'
import type { Data, Field, Inside, Leaf, Project } from './types'

const CLOSED: Data = { name: undefined, leaves: new Set(['closed']), choices: [] }

// A generic type can make a new type at each level, without end. It then passes one declaration
// again and again. The depth is for those that have no declaration to pass.
const MAX_PASSES = 3
const MAX_DEPTH = 24

const UNDO_FIELDS = ['past', 'present', 'future', '_latestUnfiltered']
const QUERY_FIELDS = ['queries', 'mutations', 'provided', 'subscriptions', 'config']

export type ReadData = (type: ts.Type) => Data

/** Returns a function that reads types. It returns the same object each time for the same type. */
export function createDataReader(project: Project, check: ResolutionCheck): ReadData {
  const { compiler, checker } = project
  const { TypeFlags, SymbolFlags } = compiler
  const ids = new Map<object, number>()
  const known = new Map<string, Data>()
  const passed: (ts.Node | undefined)[] = []

  function idOf(item: object): number {
    if (!ids.has(item)) ids.set(item, ids.size)
    return ids.get(item) as number
  }

  const keyOf = (items: readonly object[]): string => [...new Set(items)].map(idOf).sort().join()

  /** `null` and `undefined` pass through every rule, so they are no case. */
  const casesOf = (types: readonly ts.Type[]): ts.Type[] =>
    [...new Set(types.flatMap((type) => (type.isUnion() ? type.types : type)))].filter(
      ({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.VoidLike | TypeFlags.Never)),
    )

  const nameOf = ([type, other]: readonly ts.Type[]): string | undefined =>
    type && !other ? nameOfType(project, type) : undefined

  /** Reads what may be of any of these types. */
  function read(types: readonly ts.Type[], via?: ts.Node): Data {
    const alternatives = casesOf(types)
    const key = keyOf(alternatives)
    const seen = known.get(key)
    if (seen) return seen

    const cases = alternatives.map((type) => classify(project, type))
    const leaves = new Set<Leaf>(cases.flatMap((one) => (one.is === 'leaf' ? one.leaf : [])))
    const containers = cases.filter((one) => one.is !== 'leaf')
    const sorts = new Set(containers.map(({ is }) => (is === 'tuple' ? 'list' : is)))
    // `each` reads both cases of `User[] | Record<string, User>`, which an entity adapter's actions take.
    const isCollection = cases.every(({ is }) => is === 'list' || is === 'record')
    // A rule that is right for one case would also be run on the others, whose fields differ.
    const isAmbiguous =
      (sorts.size > 1 && !isCollection) ||
      leaves.has('unknown') ||
      leaves.has('closed') ||
      (containers.length > 1 && containers.some((one) => one.is === 'object' && one.isOpen))
    if (containers.length && isAmbiguous) leaves.add('closed')

    const isEndless =
      passed.length >= MAX_DEPTH || passed.filter((one) => via && one === via).length >= MAX_PASSES
    if (containers.length && isEndless) return CLOSED

    const opened = alternatives.filter((_, index) => cases[index]?.is !== 'leaf')
    const name = nameOf(opened) ?? nameOf(alternatives) ?? nameOf(types)
    const data: Data = {
      name,
      leaves,
      choices: cases.flatMap((one) => (one.is === 'leaf' ? (one.choice ?? []) : [])),
      insideId: keyOf(opened),
      isPrivate: [...types, ...alternatives].some((type) => isPrivateType(project, type)),
    }
    for (const type of alternatives) check.baseTypes(type)
    known.set(key, data)
    if (containers.length && !isAmbiguous) {
      passed.push(via)
      data.inside = readInside(containers)
      passed.pop()
    }
    return data
  }

  function readInside(cases: readonly Case[]): Inside {
    const objects = cases.flatMap((one) => (one.is === 'object' ? [one.properties] : []))
    const isPartial = cases.some((one) => one.is === 'object' && one.isPartial)
    if (objects.length) return readObject(objects, isPartial)

    const types = cases.flatMap((one) => ('members' in one ? one.members : []))
    if (cases.some(({ is }) => is === 'record')) {
      const keys = cases.flatMap((one) => (one.is === 'record' ? one.keys : []))
      const isMap = cases.every((one) => one.is === 'record' && one.isMap)
      return { is: 'record', member: read(types), key: read(keys), isMap }
    }
    // The numbers of a tuple mean different things, so the tuple's name is not theirs.
    const isTuple = cases.some(({ is }) => is === 'tuple')
    const hasNumbers = casesOf(types).some(({ flags }) => flags & TypeFlags.Number)
    const member = read(isTuple && hasNumbers ? [...types, checker.getStringType()] : types)
    return { is: 'list', member }
  }

  function readObject(cases: readonly (readonly ts.Symbol[])[], isPartial: boolean): Inside {
    const properties = cases.flat()
    const names = [...new Set(properties.map(({ name }) => name))]

    function readField(name: string): Field {
      const symbols = properties.filter((property) => property.name === name)
      const isGetter = symbols.some(({ flags }) => flags & SymbolFlags.GetAccessor)
      const types = symbols.map((symbol) => checker.getTypeOfSymbol(symbol))
      const data = isGetter ? CLOSED : read(types, symbols[0]?.declarations?.[0]?.parent)
      if (isUntyped(data)) check.declarations(symbols.flatMap((one) => one.declarations ?? []))
      return {
        name,
        data,
        isOptional:
          symbols.length < cases.length ||
          symbols.some(({ flags }) => flags & SymbolFlags.Optional),
      }
    }

    if (QUERY_FIELDS.every((name) => names.includes(name))) return { is: 'query cache' }
    if (UNDO_FIELDS.every((name) => names.includes(name)))
      return { is: 'undo history', present: readField('present').data }
    const origin = keyOf(properties.flatMap((one) => declarationsOfField(project, one)))
    return { is: 'object', fields: names.map(readField), isPartial, origin }
  }

  return (type) => read([type])
}
