// The types of rules. The `~` properties exist only in types: they tell the built-in rules apart,
// whose output depends on the field that they are used on.
import type { Checked, WhyNoShape } from './checkedTypes'
import type { Field, FieldName, MemberOf, Nullish, PlaceOf } from './dataTypes'
import type { EachOutput, RestOutput, Scrubbed, UnlessNullish } from './outputTypes'

export type { Checked } from './checkedTypes'
export type { KeyOf, MemberOf } from './dataTypes'
export type { Sanitized } from './outputTypes'

// Built-in rules

export type Giving<Accepted, Result> = {
  <T extends Accepted | Nullish>(value: T): UnlessNullish<T, Result>
  readonly '~gives': Result
}

export type Keep = { <T>(value: T): T; readonly '~rule': 'keep' }
export type KeepOnly = { <T>(value: T): T; readonly '~rule': 'keep'; readonly '~only': true }
export type Drop = { (value?: unknown): undefined; readonly '~rule': 'drop' }
export type Mask = Giving<unknown, '[masked]'>
export type Count = Giving<string | object, number>
export type Kind = Giving<unknown, `[${string}]`>
export type Alias = Giving<string | number | bigint | boolean, string>
export type Scrubber = { <T>(value: T): Scrubbed<T>; readonly '~rule': 'scrub' }
export type Each<T, R> = {
  <Value extends T>(value: Value): EachOutput<R, Value>
  // The last signature is the one from which the surrounding shape's field type is inferred.
  (value: T): EachOutput<R, T>
  readonly '~each': R
}
export type Rest<T, Other, S> = {
  <Value extends T>(value: Value): RestOutput<Other, S, Value>
  (value: T): RestOutput<Other, S, T>
  readonly '~rest': Other
  readonly '~shape': S
}

// What may be written for a value of type T

/** A function that may declare a narrower parameter than `T`. Methods allow that. */
type LooseFunction<T> = { rule(value: T): unknown }['rule']

/** Where the value's type is unknown, a function may declare it. */
type UncheckedFunction = LooseFunction<unknown>

/**
 * What a value that is declared as a `Shape` may hold besides rules, as far as its type says: the
 * sentences of `ShapeGuard` and, for a record, nothing.
 */
type InDeclaredShape = WhyNoShape<string> | WhyNoShape<[]> | undefined
type UncheckedShape = {
  readonly [field: string]: UncheckedFunction | UncheckedShape | InDeclaredShape
}

/**
 * Nothing for a record, any shape for an unknown type, and no shape at all for the rest: there, each
 * field would have to be a sentence, which the error then quotes.
 */
export type ShapeGuard<T> = unknown extends T
  ? UncheckedShape
  : [FieldName<T>] extends [never]
    ? { readonly [field: string]: WhyNoShape<T> }
    : unknown

/** The test always passes. While `T` is not known yet, it spares TypeScript spelling out the rule. */
type RuleForField<T, K> = never extends T ? Rule<Field<T, K>> : never

// The mapped type stands outside any conditional one. Only then does TypeScript hand a field's type
// to an `each(...)` call written there.
/** An allow-list for an object of type `T`: a rule for each field that may leave. */
export type Shape<T> = {
  readonly [K in FieldName<T>]?: RuleForField<T, K>
} & ShapeGuard<T>

/** A function from a value of type `T` to a safe value, or a shape. */
export type Rule<T> =
  ((value: T) => unknown) | Shape<T> | (unknown extends T ? UncheckedFunction : never)

/**
 * A parameter that takes the rule `R` for a value of type `T`. Until `R` is inferred it reads as
 * `never`, and the first branch then hands `T` to an `each(...)` or `rest(...)` call written there.
 */
export type RuleArgument<R, T> = [R] extends [never]
  ? NoInfer<(value: T) => unknown>
  : R & NoInfer<Checked<R, T>>

/**
 * The first argument of `rest`. It is read before the shape, so a function is offered all the fields
 * of `T`. `Checked` then holds it to those that the shape leaves.
 */
export type RestRule<T> =
  LooseFunction<Field<T, FieldName<T>>> | { readonly '~gives': unknown } | UncheckedShape

/** The `where` of `each`. Where the collection's type is unknown, it may declare its parameters. */
export type MemberTest<T> = unknown extends T
  ? { test(member: unknown, key: unknown): unknown }['test']
  : (member: MemberOf<T>, key: PlaceOf<T>) => unknown
