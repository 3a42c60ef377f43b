import type { AppSlice } from '../read/readApp'
import type { Action, Choice } from '../read/types'

/** A rule that is written as its name. */
export interface Simple {
  readonly is: 'keepBoolean' | 'keepNumber' | 'alias' | 'secret' | 'unreviewed'
  /** Why no more is shown, where the field's name does not tell. */
  readonly note?: string | undefined
}

export interface OneOf {
  readonly is: 'keepOneOf'
  /** The name of its type, or else of the field where it was first met. */
  readonly name: string
  readonly values: readonly (Choice | boolean)[]
}

export interface Shape {
  readonly is: 'shape'
  /** The name of its type, or else of the field where it was first met. */
  readonly name: string
  readonly fields: Map<string, Rule>
  /** Whether its type may have more fields than these, such as those of a UI library. */
  readonly isPartial?: boolean
}

export interface Recursive {
  readonly is: 'recursive'
  readonly name: string
  body: Rule
}

export interface Each {
  readonly is: 'each'
  readonly member: Rule
  /** Undefined for a list. */
  readonly keys?: Simple | OneOf | undefined
}

export type Rule =
  | Simple
  | OneOf
  | Shape
  | Each
  | Recursive
  | { readonly is: 'undoHistory'; readonly present: Rule }
  /** A recursive rule inside itself. */
  | { readonly is: 'self'; readonly of: Recursive }

export interface DraftedAction extends Pick<Action, 'name' | 'type' | 'creator' | 'isOwn'> {
  /** The shape of the whole action. */
  readonly rule: Shape
}

export interface Slice extends Pick<AppSlice, 'file' | 'exported' | 'api'> {
  readonly key: string
  /** Whether the state may be without it. */
  readonly isLazy: boolean
  /** Whether its state has a type that another module cannot name. */
  readonly hasPrivateType: boolean
  /** For an api, a shape with a field for each endpoint. */
  readonly rule: Rule
  readonly actions: readonly DraftedAction[]
}
