import { isObject } from '../values/kinds'
import { fieldOf } from '../values/fields'
import { stripPayload } from './actions'
import type { ActionPlan, Part } from './plans'
import type { OnFailure } from './runState'
import type { ActionTransformer, SieveAction } from './types'

export interface ActionHooks {
  /** With it, an action for which a transformer throws leaves as `{ type }`. */
  readonly onFailure?: OnFailure
  /** Told which part claimed an action. */
  readonly onClaim?: OnClaim | undefined
}

export type OnClaim = (part: Part, action: SieveAction, result: unknown) => void

/** The sanitized batches, so that a kept action with a list of look-alikes is not taken for one. */
const batches = /* @__PURE__ */ new WeakMap<object, readonly unknown[]>()

/** The sanitized actions inside a sanitized batch, to any depth. Undefined if it is no batch. */
export function sanitizedActionsOf(action: unknown): unknown[] | undefined {
  const inner = isObject(action) ? batches.get(action) : undefined
  return inner?.flatMap((member) => sanitizedActionsOf(member) ?? [member])
}

/** The actions in the payload of a raw batch. Whatever else is there, such as a thunk, does not leave. */
export function actionsOfBatch(batch: SieveAction): SieveAction[] | undefined {
  const payload = fieldOf(batch, 'payload')
  return Array.isArray(payload)
    ? payload.filter((item) => fieldOf(item, 'type') != null)
    : undefined
}

/** Runs a plan: the first part that claims an action decides what leaves of it. */
export function runActions(
  plan: ActionPlan,
  { onFailure, onClaim }: ActionHooks = {},
): ActionTransformer<unknown> {
  /** The batches that are open, so that one which holds itself ends. */
  const open = new Set<SieveAction>()

  function transform(action: SieveAction): unknown {
    let asked: Part | undefined
    try {
      for (const { matches } of plan.batches) if (matches(action)) return transformBatch(action)
      for (asked of plan.parts) {
        const result = asked.transform(action)
        if (result === action) continue
        onClaim?.(asked, action, result)
        return result
      }
      return plan.strict ? stripPayload(action) : action
    } catch (error) {
      if (!onFailure) throw error
      onFailure(error, asked?.path ?? [])
      return stripPayload(action)
    }
  }

  function transformBatch(batch: SieveAction): SieveAction {
    const inner = actionsOfBatch(batch)
    if (!inner || open.has(batch)) return stripPayload(batch)
    open.add(batch)
    try {
      const payload = inner.map((action) => transform(action)).filter((action) => action != null)
      const result = { type: batch.type, payload }
      batches.set(result, payload)
      return result
    } finally {
      open.delete(batch)
    }
  }

  return transform
}
