// Removes secrets from an action as it is dispatched, for the sinks that send each action.
import type { SecretRemover, SinkContext, SinkEvent } from '../enhancer/types'
import { MASKED } from '../values/markers'
import type { Rewrite } from '../redact/rewrite'

/** A test of the app's may call a sink with a context of its own making, or with none. */
export const removerOf = (context: Partial<SinkContext> | undefined): SecretRemover | undefined =>
  context?.secretRemover?.()

/**
 * Removes a token that was written into an action's type. A type that equals a secret stays, since that is
 * chance.
 */
export function removeFromType(type: string, fromName: Rewrite): string {
  const result = fromName(type)
  return result === MASKED ? type : result
}

/** Removes secrets from the texts of an event, except from the types of its actions. */
export function rewriteFor(event: SinkEvent, context: SinkContext): Rewrite | undefined {
  const remover = removerOf(context)
  if (!remover) return undefined
  const type = event.action?.type
  const innerTypes = event.batched?.map(({ action }) => action.type)
  // The usual case: the type holds no secret, so it needs no exemption.
  if (!innerTypes && typeof type === 'string' && remover.fromText(type) === type)
    return remover.fromText
  return (text) =>
    text === type || innerTypes?.includes(text)
      ? removeFromType(text, remover.fromName)
      : remover.fromText(text)
}
