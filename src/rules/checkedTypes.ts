// Misspelt names. TypeScript does not look for excess properties in an inferred type argument, so
// a rule must also match `Checked`, which has an explanation in place of each wrong part.
import type {
  AnyFunction,
  Collection,
  Field,
  FieldName,
  MemberOf,
  UnnamedField,
  Written,
} from './dataTypes'
import type { Immutable } from './immutableTypes'

/** Why a type that has no fields takes no shape. */
export type WhyNoShape<T> = [Extract<T, Collection | Immutable>] extends [never]
  ? 'a shape needs an object: use keep, mask or another function'
  : 'a shape cannot read a list, Map or Set: wrap it in each()'

export type Checked<R, T> = R extends AnyFunction
  ? CheckedFunction<R, T>
  : unknown extends T
    ? CheckedForGaps<R>
    : CheckedShape<R, T>

/** With no type to hold it to, a shape may have any names, but each needs a rule. A record's has no names. */
type CheckedForGaps<S> = {
  [K in keyof S]: string extends K
    ? unknown
    : number extends K
      ? unknown
      : NonNullable<Checked<S[K], unknown>>
}

type CheckedFunction<R, T> = R extends { '~each': infer Inner }
  ? CheckedEach<R, Inner, T>
  : R extends { '~rest': infer Other; '~shape': infer S }
    ? CheckedRest<R, Other, S, T>
    : unknown

/**
 * Whether the call to `each` or `rest` knew `T`, and so has reported its own mistakes. One that was made
 * elsewhere did not.
 */
type WasChecked<R, T> = R extends (value: infer Known) => unknown
  ? [Known, T] extends [T, Known]
    ? unknown extends Known
      ? false
      : true
    : false
  : false

type CheckedEach<R, Inner, T> = [MemberOf<T>] extends [never]
  ? { error: 'each() needs an array, record, Map or Set' }
  : WasChecked<R, T> extends true
    ? unknown
    : { readonly '~each': Checked<Inner, MemberOf<T>> }

type CheckedShape<S, T> = [FieldName<T>] extends [never]
  ? { error: WhyNoShape<T> }
  : CheckedFields<S, T, FieldName<T>>

type CheckedFields<S, T, Name> = {
  [K in keyof S]: K extends Name
    ? CheckedField<S[K], T, K>
    : K extends Written<Name>
      ? CheckedField<S[K], T, K>
      : { error: `'${K & (string | number)}' does not exist here`; expected: Name }
}

/** Most rules take the value whole and name nothing in it, so the field's type is not even looked up. */
type CheckedField<R, T, K> = R extends { '~rule': unknown } | { '~gives': unknown }
  ? unknown
  : Checked<R, Field<T, K>>

type CheckedRest<R, Other, S, T> = {
  readonly '~shape': WasChecked<R, T> extends true ? unknown : Checked<S, T>
  readonly '~rest': CheckedOther<Other, UnnamedField<T, S>>
}

/** The first argument of `rest` must take every field that is left to it, if those are known. */
type CheckedOther<Other, Value> = unknown extends Value
  ? unknown
  : [Value] extends [never]
    ? unknown
    : Checked<Other, Value> & (Other extends AnyFunction ? (value: Value) => unknown : unknown)
