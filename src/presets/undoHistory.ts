import { count } from '../rules/basic'
import type { Count } from '../rules/types'

/**
 * The shape for a slice wrapped by redux-undo: `present` goes through its rule, and `past` and
 * `future` leave as counts.
 *
 * @example
 * createSliceTransformer({ name: 'editor', reducer: undoableReducer }, undoHistory({ title: mask }))
 */
export const undoHistory = <R extends object>(
  present: R,
): { past: Count; present: R; future: Count } => ({
  past: count,
  present,
  future: count,
})
