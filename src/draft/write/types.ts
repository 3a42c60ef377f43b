import type { Rule, Slice } from '../decide/types'

export interface Written {
  /** The files to create. */
  readonly modules: readonly { readonly file: string; readonly code: string }[]
  /** The slices whose rules are in them. */
  readonly drafted: readonly Slice[]
  /** The rules that they import from an earlier draft. */
  readonly reused: readonly Rule[]
  /** Lines for the summary. */
  readonly notes: readonly string[]
}
