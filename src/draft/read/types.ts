import type ts from 'typescript'

/** The app's own `typescript`. Only its types are imported, since it is loaded at run time. */
export type Compiler = typeof ts

export interface Project {
  readonly compiler: Compiler
  readonly program: ts.Program
  readonly checker: ts.TypeChecker
  /** The module that exports the state's type, the store or the root reducer. */
  readonly source: ts.SourceFile
}

/** Something that a draft can import. */
export interface Export {
  readonly file: string
  /** `default` for the default export. */
  readonly name: string
  /** The properties that lead from the export to the value, such as `['actions', 'signedIn']`. */
  readonly path?: readonly string[]
}

export type Choice = string | number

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
  /** A function, an instance of a class, a UI library's type, or a union whose cases no one rule can read. */
  | 'closed'

/** A type, as far as rules care. The cases of a union are merged, and it may contain itself. */
export interface Data {
  /** What the app calls the type. */
  readonly name: string | undefined
  readonly leaves: ReadonlySet<Leaf>
  /** The values of its `choice` leaf. */
  readonly choices: readonly Choice[]
  /** The same for types that differ only in their leaves, as `User` and `User | 'loading'` do. */
  readonly insideId?: string
  /** Whether a declaration file of another module could neither name it nor spell it out. */
  readonly isPrivate?: boolean
  inside?: Inside | undefined
}

export type Inside =
  | {
      readonly is: 'object'
      readonly fields: readonly Field[]
      /** Whether it may have more fields than these, such as those of a UI library. */
      readonly isPartial: boolean
      /** The same for types whose fields have the same declarations, such as `User` and `Partial<User>`. */
      readonly origin: string
    }
  | { readonly is: 'list'; readonly member: Data }
  | { readonly is: 'record'; readonly member: Data; readonly key: Data; readonly isMap: boolean }
  | { readonly is: 'undo history'; readonly present: Data }
  | { readonly is: 'query cache' }

export interface Field {
  readonly name: string
  readonly data: Data
  readonly isOptional: boolean
}

/** What a thunk or an endpoint is called with. */
export type Argument = Pick<Field, 'name' | 'data'>

export interface Endpoint {
  readonly name: string
  readonly args: Argument
  readonly result: Data
  readonly isInfinite: boolean
}

/** An api of RTK Query. */
export interface Api {
  /** Its own, and those that are injected anywhere in the app. */
  readonly endpoints: readonly Endpoint[]
  readonly hasInjected: boolean
  /** The file that exports it. */
  readonly file: string | undefined
  /** Undefined if it cannot be imported without the store. */
  readonly exported: Export | undefined
}

/** A value that an action carries. */
export interface ActionPart {
  /** Where it is in the action, such as `['meta', 'arg']`. */
  readonly path: readonly string[]
  /** What the app calls it, if that is not the action's name. */
  readonly name?: string | undefined
  readonly data: Data
  /** The field of the slice's state that the reducer assigns it to. */
  readonly storedAt?: readonly string[] | undefined
}

export interface Action {
  /** Its name in the code, such as `signedIn`. */
  readonly name: string
  /** Undefined if it is computed at run time. */
  readonly type: string | undefined
  /** Undefined if it cannot be imported without the store. */
  readonly creator: Export | undefined
  /** Whether it is one of the plain creators in `slice.actions`. */
  readonly isOwn: boolean
  readonly parts: readonly ActionPart[]
}

/** What the app's code says about a key of the root state. */
export interface SliceSource {
  /** The file of its reducer. */
  readonly file: string | undefined
  /** Its slice object, if that can be imported, and has this key and this state. */
  readonly exported: Export | undefined
  /** Each action is listed under one key only, with the keys of all the slices that handle it. */
  readonly actions: readonly (Action & { readonly handledBy: readonly string[] })[]
}
