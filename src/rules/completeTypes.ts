// Shapes that leave no field undecided.
import type { Field, FieldName, MemberOf } from './dataTypes'
import type { ShapeGuard } from './types'

/**
 * For `satisfies`: a shape that names every field of `T`, optional ones too, at each level that it opens.
 * `drop` counts, so a field that is added later is a type error until somebody decides on it. For a list or a
 * record, it takes an `each` of such a shape.
 *
 * @example
 * const card = { brand: keepOneOf('visa', 'amex'), number: secret, holder: drop } satisfies CompleteShape<Card>
 */
export type CompleteShape<T> = CompleteFields<T> | CompleteEach<T>

type CompleteEach<T> = CompleteFunction<T> & { readonly '~each': unknown }

type CompleteFields<T> = {
  readonly [K in FieldName<T>]-?: CompleteRule<Field<T, K>>
} & ShapeGuard<T>

type CompleteRule<T> = CompleteFields<T> | CompleteFunction<T>

/** Any function will do, but what `each` or `rest` has been given must be complete too. */
interface CompleteFunction<T> {
  (value: T): unknown
  readonly '~each'?: CompleteRule<MemberOf<T>>
  readonly '~shape'?: CompleteFields<T>
}
