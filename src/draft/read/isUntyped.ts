import type { Data } from './types'

/** Whether the type says nothing, as `null`, `never` and `void` do. */
export const isVoid = ({ leaves, inside }: Data): boolean => !leaves.size && !inside

/** Whether the value is `any` or `unknown`, or its type says nothing. */
export const isUnknown = (data: Data): boolean => data.leaves.has('unknown') || isVoid(data)

/** Whether the value, or each member of the collection, is `any`, `unknown` or `never`. */
export function isUntyped(data: Data): boolean {
  const nested = new Set([data])
  for (const { inside } of nested) {
    if (inside && 'member' in inside) nested.add(inside.member)
    if (inside?.is === 'undo history') nested.add(inside.present)
  }
  return [...nested].some(isUnknown)
}
