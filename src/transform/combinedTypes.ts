// What `combineTransformers` makes of a list and its options.
import type { DeclaredFields, ImmutableKeyed } from '../rules/immutableTypes'
import type { Rule, Sanitized } from '../rules/types'
import type { AnyNamedTransformer, SafeStateOf, SieveAction, Transformer } from './types'

type AnyList = readonly AnyNamedTransformer[]

/** The same object type, which editors and declarations then spell out in place of its name. */
type Spelled<T> = T extends unknown ? { [K in keyof T]: T[K] } : never

// What goes in

type CombinedState<List extends AnyList> = Spelled<{
  readonly [T in List[number] as T['name']]?: Parameters<T['transformState']>[0] | undefined
}>

/** A root that declares its slices must have the right ones. Any other Map is taken on trust. */
type CheckedRoot<Root, State> = [DeclaredFields<Root>] extends [State]
  ? unknown
  : { error: 'a slice of this root has another type than its transformer takes'; expected: State }

export type TransformImmutableRoot<State, SafeState> = <Root extends ImmutableKeyed>(
  state: Root & CheckedRoot<Root, State>,
) => SafeState

/**
 * Nothing can call this. It stands first so that TypeScript compares it with other function types: a lone
 * generic signature there would make it work out all of `SafeState`, field by field.
 */
type ForComparing<SafeState> = (state: { readonly '~never': never }) => SafeState

/** What `combineTransformers` returns. Its state may also be a Map or Record of Immutable.js. */
export interface CombinedTransformer<
  State,
  SafeState,
  SafeAction = SieveAction,
> extends Transformer<State, SafeState, SafeAction> {
  readonly transformState: ForComparing<SafeState> &
    TransformImmutableRoot<State, SafeState> &
    Transformer<State, SafeState>['transformState']
}

// Options. Those declared as plain `CombineOptions` do not say what they hold, and change no type.

type SliceName<List extends AnyList> = List[number]['name']

export type CheckedLazy<List extends AnyList, Lazy> = string extends Lazy
  ? string
  : Lazy extends SliceName<List>
    ? Lazy
    : NoInfer<SliceName<List>>

type WithLazy<Slices, Lazy extends string> = string extends Lazy
  ? Slices
  : Omit<Slices, Lazy> & Partial<Pick<Slices, Lazy & keyof Slices>>

type UnlistedSlices<Other> =
  Rule<unknown> extends Other
    ? unknown
    : [Other] extends [{ '~rule': 'drop' } | undefined]
      ? unknown
      : Record<string, Sanitized<NonNullable<Other>, unknown>>

// What comes out

type ListedSlices<List extends AnyList> = { [T in List[number] as T['name']]: SafeStateOf<T> }

export type CombinedSafeState<List extends AnyList, Lazy extends string, Other> = Spelled<
  WithLazy<ListedSlices<List>, Lazy>
> &
  UnlistedSlices<Other>

export type Combined<List extends AnyList, Name extends string, SafeState, SafeAction> = [
  Name,
] extends [never]
  ? CombinedTransformer<CombinedState<List>, SafeState, SafeAction>
  : CombinedTransformer<CombinedState<List>, SafeState, SafeAction> & { readonly name: Name }
