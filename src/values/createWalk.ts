import { CIRCULAR, CUT } from './markers'

/**
 * Steps into an object, unless it has been there or is too deep.
 *
 * @param visit Returns the object's result. It may first say what a cycle leads to, in place of the marker.
 * @param way An object is visited again if it is met in another way.
 */
export type Enter = (
  value: object,
  visit: (leadTo: (result: unknown) => void) => unknown,
  way?: unknown,
) => unknown

/** The bounds of a walk over any value: its time is linear in the objects, however they refer to each other. */
export function createWalk(maxDepth: number): Enter {
  const visits = new Map<object, { result: unknown; readonly way: unknown }>()
  let depth = 0

  return (value, visit, way) => {
    const known = visits.get(value)
    if (known && known.way === way) return known.result
    if (depth >= maxDepth) return CUT
    const entry = { result: CIRCULAR as unknown, way }
    visits.set(value, entry)
    depth++
    try {
      return (entry.result = visit((result) => (entry.result = result)))
    } finally {
      if (--depth === 0) visits.clear()
    }
  }
}
