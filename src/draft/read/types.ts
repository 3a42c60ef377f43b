import type ts from 'typescript'

/** The app's own `typescript`. Only its types are imported, since it is loaded at run time. */
export type Compiler = typeof ts

export interface Project {
  readonly compiler: Compiler
  readonly program: ts.Program
  readonly checker: ts.TypeChecker
  /** The module that exports the state's type. */
  readonly source: ts.SourceFile
}

/** What a value may be, if it is not one that a rule can look into. */
export type Leaf =
  | 'boolean'
  /** A literal or a member of an enum. */
  | 'choice'
  | 'number'
  /** Any string, and a number that is more than a plain one: branded, big, or part of a tuple. */
  | 'text'
  /** A date or bytes, which `secret` can read and a shape cannot. */
  | 'blob'
  | 'unknown'
  /** A function, an instance of a class, or a union whose cases no one rule can read. */
  | 'closed'

/** A type, as far as rules care. The cases of a union are merged, and it may contain itself. */
export interface Data {
  /** What the app calls the type. */
  readonly name: string | undefined
  readonly leaves: ReadonlySet<Leaf>
  /** The same for types that differ only in their leaves, as `User` and `User | 'loading'` do. */
  readonly insideId?: string
  inside?: Inside | undefined
}

export type Inside =
  | { readonly is: 'object'; readonly fields: readonly Field[] }
  | { readonly is: 'list'; readonly member: Data }
  | { readonly is: 'record'; readonly member: Data; readonly key: Data }
  | { readonly is: 'undo history'; readonly present: Data }
  | { readonly is: 'query cache' }

export interface Field {
  readonly name: string
  readonly data: Data
  readonly isOptional: boolean
}

export interface Endpoint {
  readonly name: string
  readonly args: Data
  readonly result: Data
  readonly isInfinite: boolean
}

/** An api of RTK Query. */
export interface Api {
  /** Its own, and those that are injected anywhere in the app. */
  readonly endpoints: readonly Endpoint[]
  readonly hasInjected: boolean
  /** Undefined if it cannot be imported without the store. */
  readonly exported: { readonly name: string; readonly file: string } | undefined
}
