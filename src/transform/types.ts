import type { Field, FieldName, Nullish } from '../rules/dataTypes'
import type { Checked, Rule, ShapeGuard } from '../rules/types'

/** An action as transformers and sinks see it. */
export type SieveAction = { type: string; [field: string]: unknown }

/** Returns the action itself to pass, anything else to claim it, and a nullish value to not report it. */
export type ActionTransformer<Result = SieveAction | Nullish> = (action: SieveAction) => Result

export type TransformAction<Result> = <A extends { type: string }>(action: A) => Result

/** What `combineTransformers` returns: sanitizers for a state and for actions. */
export interface Transformer<State, SafeState, SafeAction = SieveAction> {
  readonly transformState: {
    <S extends State>(state: S): SafeState
    (state: State | undefined): SafeState | undefined
    (state: State | Nullish): SafeState | Nullish
    // Last again, for `ReturnType` and inference.
    (state: State): SafeState
  }
  readonly transformAction: TransformAction<SafeAction>
}

/** A transformer for one key of the state, fit for the list of `combineTransformers`. */
export interface NamedTransformer<
  Name extends string,
  State,
  SafeState,
  SafeAction = SieveAction,
> extends Transformer<State, SafeState, SafeAction> {
  readonly name: Name
}

/** The least that is asked of a transformer, so a hand-written object will do. */
export type AnyTransformer = {
  readonly transformState: (state: never) => unknown
  readonly transformAction: ActionTransformer<unknown>
}
export type AnyNamedTransformer = AnyTransformer & { readonly name: string }

/** The sanitized state that a transformer returns. */
export type SafeStateOf<T extends AnyTransformer> = ReturnType<T['transformState']>
export type SafeActionOf<T extends AnyTransformer> = Reported<T['transformAction']>

// Slices

/**
 * `reducer` is named for the sake of a call written there, such as `undoable(reducer)`. TypeScript puts
 * off such a call, and meanwhile holds the object to this type, excess properties included.
 */
export type SliceLike =
  | string
  | { readonly name: string; readonly reducer?: unknown; readonly actions?: unknown }
  | { readonly reducerPath: string }

export type NameOf<Slice> = Slice extends string
  ? Slice
  : Slice extends { reducerPath: infer Path extends string }
    ? Path
    : Slice extends { name: infer Name extends string }
      ? Name
      : never

export type StateOf<Slice> = Slice extends { reducer: (...args: never[]) => infer State }
  ? State
  : unknown

/** The slice's state type or, if it has none, the one that its rule declares. */
export type InputOf<Slice, R> =
  unknown extends StateOf<Slice>
    ? R extends (state: infer State) => unknown
      ? State
      : unknown
    : StateOf<Slice>

// Actions

type Created<Creator> = Creator extends (...args: never[]) => infer A ? A : never
type PayloadOf<Creator> =
  Created<Creator extends { fulfilled: infer Fulfilled } ? Fulfilled : Creator> extends {
    payload: infer Payload
  }
    ? Payload
    : unknown

type Payloads<Slice> = Slice extends { actions: infer Creators }
  ? { [Name in keyof Creators]: PayloadOf<Creators[Name]> }
  : unknown

/**
 * A `Shape` of payloads. Inside a list, TypeScript also asks it for the type at the list's index, and
 * the answer must not reach an `each(...)` or `rest(...)` call written there.
 */
type ActionMap<T> = {
  readonly [K in FieldName<T>]?: K extends `${number}` ? object : Rule<Field<T, K>>
} & ShapeGuard<T>

type ActionRule<Slice> = ActionTransformer<unknown> | ActionMap<Payloads<Slice>>

/** The third argument of `createSliceTransformer`. The tuple keeps a list's members apart. */
export type ActionRules<Slice> = ActionRule<Slice> | readonly ActionRule<Slice>[] | []

export type CheckedActionRules<A, Slice> = A extends readonly unknown[]
  ? { [Index in keyof A]: CheckedActionRule<A[Index], Slice> }
  : CheckedActionRule<A, Slice>

type CheckedActionRule<A, Slice> = A extends
  | { '~rule': 'scrub' }
  | { '~only': true }
  | { '~gives': unknown }
  | { '~each': unknown }
  | { '~rest': unknown }
  ? { error: 'this would claim the actions of every slice: put it in a map or in when()' }
  : Checked<A, Payloads<Slice>>

/** What a result adds to "an action": nothing, unless it may be nullish or of another kind. */
type Besides<Result> = unknown extends Result
  ? 0 extends 1 & Result
    ? never
    : unknown
  : Result extends { type: string }
    ? never
    : [Result] extends [void]
      ? undefined
      : Result

type Ignoring<R> = R extends { '~rule': 'ignore' } ? undefined : never

type Unusual<A> = A extends readonly (infer Member)[]
  ? Unusual<Member>
  : A extends <Same>(action: Same) => Same
    ? never
    : A extends (action: never) => infer Result
      ? Besides<Result>
      : Ignoring<A[keyof A]>

/** What sinks receive from these action rules. It is nullable only if one of them makes it so. */
export type Reported<A> = [Unusual<A>] extends [infer Other] ? SieveAction | Other : never

/** With no third argument, `A` is its own constraint. */
export type ReportedBy<A, Slice> = ActionRules<Slice> extends A ? SieveAction : Reported<A>

export type Ignore = { (value?: unknown): undefined; readonly '~rule': 'ignore' }

/**
 * An action creator that is only a function. TypeScript takes no parameter types from signatures whose
 * type parameters differ, so an inline predicate still gets its own from `OneMatcher`.
 */
type PlainCreator = {
  (...args: never[]): { type: string }
  <Args extends never[]>(...args: Args): { type: string }
}

type OneMatcher<Action = SieveAction> =
  | string
  | symbol
  | { readonly type: string }
  | { readonly typePrefix: string }
  | { match(action: SieveAction): boolean }
  | ((action: Action) => unknown)
  | PlainCreator

/** A type string, action creator, async thunk or predicate, or a list of these. */
export type Matcher = OneMatcher | readonly OneMatcher[]

/** Any value, in which the mark of a batch can be looked for with no cast. */
type Meta =
  ((object | string | number | boolean | bigint | symbol) & { readonly batch?: unknown }) | Nullish
type OneBatchMatcher = OneMatcher<SieveAction & { meta?: Meta }>
export type BatchMatcher = OneBatchMatcher | readonly OneBatchMatcher[]

/** The actions that a matcher matches. */
export type Matched<M> = M extends readonly (infer Member)[]
  ? Matched<Member>
  : M extends { pending: infer Pending; fulfilled: infer Fulfilled; rejected: infer Rejected }
    ? Created<Pending | Fulfilled | Rejected>
    : // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` fits every guard
      M extends (action: any) => action is infer A
      ? A
      : M extends { type: string }
        ? [Created<M>] extends [never]
          ? SieveAction
          : Created<M>
        : SieveAction

export type WhenRule<M> = Rule<Matched<M>>
export type WhenResult<R> = R extends { '~rule': 'ignore' } ? SieveAction | undefined : SieveAction
