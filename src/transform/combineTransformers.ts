import { checkList, withDefaults } from '../rules/check'
import type { Internals } from './internals'
import { defaultRoot, joinActions, joinStates } from './join'
import type {
  ActionTransformer,
  AnyNamedTransformer,
  CombinedSafeState,
  CombinedState,
  NamedTransformer,
  Reported,
  SieveAction,
  Transformer,
} from './types'

export interface CombineOptions<Name = string, Root = ActionTransformer<unknown>> {
  /** An action that nobody claims leaves as `{ type }`. Without `strict` it leaves whole. */
  strict?: boolean | undefined
  /** Sees each action before the slices do. */
  actions?: Root | undefined
  /** The key of this part of the state. With it, the result can stand in another list. */
  name?: Name
}

type Combined<List extends readonly AnyNamedTransformer[], Name extends string, SafeAction> = [
  Name,
] extends [never]
  ? Transformer<CombinedState<List>, CombinedSafeState<List>, SafeAction>
  : NamedTransformer<Name, CombinedState<List>, CombinedSafeState<List>, SafeAction>

/**
 * Joins slice transformers. The state holds the listed slices only, and the first transformer that
 * claims an action decides what leaves of it.
 *
 * @param root Options, or just the root action transformer.
 * @example
 * combineTransformers([userTransformer, cartTransformer], { strict: true })
 */
export function combineTransformers<
  List extends readonly AnyNamedTransformer[],
  const Name extends string = never,
  Result = SieveAction,
>(
  list: List,
  root?: ActionTransformer<Result> | CombineOptions<Name, ActionTransformer<Result>>,
): Combined<
  List,
  NoInfer<Name>,
  Reported<ActionTransformer<NoInfer<Result>> | List[number]['transformAction']>
>
export function combineTransformers(
  list: readonly Required<Internals>[],
  root: ActionTransformer<unknown> | CombineOptions = {},
): unknown {
  const { name, strict, actions } = withDefaults(
    typeof root === 'function' ? { actions: root } : root,
    {
      name: '',
      strict: false,
      actions: defaultRoot,
    },
  )
  checkList(
    list,
    (item?: Partial<Internals>) => item?.name && item.transformState && item.transformAction,
  )
  return {
    ...(name && { name }),
    transformState: joinStates(list),
    transformAction: joinActions(list, strict, actions),
  }
}
