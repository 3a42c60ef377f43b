import type { Api } from '../read/types'

/** A rule that is written as its name. */
export interface Simple {
  readonly is: 'keep' | 'alias' | 'secret' | 'kind' | 'count'
  /** Why no more is shown, where the field's name does not tell. */
  readonly note?: string | undefined
}

export interface Shape {
  readonly is: 'shape'
  /** The name of its type, or else of the field where it was first met. */
  readonly name: string
  readonly fields: Map<string, Rule>
}

export type Rule =
  | Simple
  | Shape
  | { readonly is: 'each'; readonly member: Rule; readonly keys?: 'alias' | 'kind' | undefined }
  | { readonly is: 'undoHistory'; readonly present: Rule }
  /** A shape inside itself. */
  | { readonly is: 'again'; readonly shape: Shape }

export interface Slice {
  readonly key: string
  /** Whether the state may be without it. */
  readonly isLazy: boolean
  /** For an api, a shape with a field for each endpoint. */
  readonly rule: Rule
  readonly api?: Api
}
