// What comes out of a rule.
import type { Field, FieldsOf, Leaf, MemberOf, Nullish } from './dataTypes'
import type { Immutable, ImmutableKeyed, ImmutableSeq } from './immutableTypes'

/** What the rule `R` returns for a value of type `T`. */
export type Sanitized<R, T> = R extends { '~rule': 'keep' }
  ? T
  : R extends { '~rule': 'scrub' }
    ? Scrubbed<T>
    : R extends { '~gives': infer Result }
      ? UnlessNullish<T, Result>
      : R extends { '~each': infer Inner }
        ? EachOutput<Inner, T>
        : R extends { '~rest': infer Other; '~shape': infer S }
          ? RestOutput<Other, S, T>
          : R extends (value: never) => infer Result
            ? Result
            : ShapeOutput<R, T>

/** `Result`, except that `null` and `undefined` stay. */
export type UnlessNullish<T, Result> = unknown extends T
  ? Result | Nullish
  : T extends Nullish
    ? T
    : Result

/** Text stays text. In a tree, keys and values of any kind may be replaced. */
export type Scrubbed<T> = T extends Nullish ? T : T extends string ? string : unknown

type Unexpected<T> = T extends Nullish ? T : `[unexpected ${string}]`

// each

export type EachOutput<R, T> = unknown extends T
  ? unknown
  : T extends readonly (infer Member)[]
    ? Sanitized<R, Member>[]
    : T extends Immutable
      ? ImmutableEachOutput<Sanitized<R, MemberOf<T>>, T>
      : T extends ReadonlyMap<unknown, infer Member>
        ? Map<unknown, Sanitized<R, Member>>
        : T extends ReadonlySet<infer Member>
          ? Sanitized<R, Member>[]
          : T extends Leaf
            ? Unexpected<T>
            : Record<string, Sanitized<R, T[keyof T]>>

type ImmutableEachOutput<Result, T> = T extends ImmutableSeq
  ? Unexpected<T>
  : T extends ImmutableKeyed
    ? Record<string, Result>
    : Result[]

// Shapes

type Dropping = { '~rule': 'drop' }
type Named<S, K> = K extends keyof S ? (S[K] extends Dropping ? never : K) : never

/** Whether the keys are data, as with an index signature. */
type IsOpen<Fields> = string extends keyof Fields
  ? true
  : number extends keyof Fields
    ? true
    : false

type ShapeOutput<S, T> = unknown extends T
  ? OpenOutput<S, unknown>
  : T extends unknown
    ? [FieldsOf<T>] extends [never]
      ? Unexpected<T>
      : FieldsOutput<S, FieldsOf<T>>
    : never

type FieldsOutput<S, Fields> =
  IsOpen<Fields> extends true
    ? OpenOutput<S, Fields>
    : {
        -readonly [K in keyof Fields as Named<S, K>]: K extends keyof S
          ? Sanitized<S[K], Fields[K]>
          : never
      }

/** Where the type does not list its fields, any that the shape names may be missing. */
type OpenOutput<S, Fields> = Fields extends unknown
  ? { -readonly [K in keyof S as Named<S, K>]?: Sanitized<S[K], Field<Fields, K>> }
  : never

// rest

export type RestOutput<Other, S, T> = Other extends Dropping
  ? ShapeOutput<S, T>
  : unknown extends T
    ? OpenRestOutput<Other, S, unknown>
    : T extends unknown
      ? [FieldsOf<T>] extends [never]
        ? Unexpected<T>
        : RestFieldsOutput<Other, S, FieldsOf<T>>
      : never

type RestFieldsOutput<Other, S, Fields> =
  IsOpen<Fields> extends true
    ? OpenRestOutput<Other, S, Fields>
    : FieldsOutput<S & Record<Exclude<keyof Fields, keyof S | symbol>, Other>, Fields>

/** A field that is dropped by name is spelled out, or the index signature would bring it back. */
type OpenRestOutput<Other, S, Fields> = {
  -readonly [K in keyof S]?: Sanitized<S[K], Field<Fields, K>>
} & Record<string, Sanitized<Other, MemberOf<Fields>>>
