// What rules find in a value of type T: the fields that a shape reads and the members that `each` reads.
import type {
  Immutable,
  ImmutableFields,
  ImmutableKey,
  ImmutableKeyed,
  ImmutableMember,
  ImmutableSeq,
} from './immutableTypes'

export type Nullish = null | undefined
export type AnyFunction = (...args: never[]) => unknown

export type Collection = readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
export type Leaf = string | number | boolean | bigint | symbol | Nullish | Date | AnyFunction

// Immutable.js is asked for first throughout, since its collections can pass for a ReadonlyMap.

/** The object whose fields a shape reads, for each member of a union that has one. */
export type FieldsOf<T> = T extends Immutable
  ? T extends ImmutableSeq
    ? never
    : T extends ImmutableKeyed
      ? ImmutableFields<T>
      : never
  : T extends Leaf | Collection
    ? never
    : T

type NameIn<Fields> = Fields extends unknown ? keyof Fields : never
/** Names as a shape writes them. The key `dark` is not of an enum's type, even if a member's value is `'dark'`. */
export type Written<Name> = `${Name & string}`

type ValueIn<Fields, K> = Fields extends unknown
  ? K extends keyof Fields
    ? Fields[K]
    : K extends Written<keyof Fields>
      ? Fields[Extract<keyof Fields, K>]
      : never
  : never

/**
 * The fields of any member of a union. While `T` is not known yet, TypeScript asks what they could be, for
 * each field that a shape names. The `infer` answers at once, where it would try each branch of `FieldsOf`.
 */
export type FieldName<T> = NameIn<FieldsOf<T>> extends infer Name extends PropertyKey ? Name : never
export type Field<T, K> = unknown extends T ? unknown : ValueIn<FieldsOf<T>, K>

/** What the fields that the shape `S` does not name may hold. */
export type UnnamedField<T, S> = Field<T, Exclude<FieldName<T>, keyof S | symbol>>

// Arrays come first. To learn that one is no Map or Set, TypeScript would infer from all of its methods.

export type MemberOf<T> = unknown extends T
  ? unknown
  : T extends readonly (infer Member)[]
    ? Member
    : T extends Immutable
      ? ImmutableMember<T>
      : T extends ReadonlyMap<unknown, infer Member>
        ? Member
        : T extends ReadonlySet<infer Member>
          ? Member
          : Field<T, keyof T>

export type KeyOf<T> = T extends readonly unknown[]
  ? string
  : T extends ImmutableKeyed
    ? ImmutableKey<T>
    : T extends ReadonlyMap<infer Key, unknown>
      ? Key
      : string

/** Where a member stands: under its key or, in a list or a Set, at its index. */
export type PlaceOf<T> = T extends Leaf
  ? never
  : T extends ImmutableKeyed
    ? ImmutableKey<T>
    : T extends readonly unknown[] | Immutable | ReadonlySet<unknown>
      ? number
      : KeyOf<T>
