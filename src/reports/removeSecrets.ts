import type { SecretRemover, SinkContext, SinkEvent } from '../enhancer/types'
import { MASKED } from '../values/markers'
import type { Rewrite } from '../values/rewrite'

/** A test of the app's may call a sink with a context of its own making, or with none. */
export const removerOf = (context: Partial<SinkContext> | undefined): SecretRemover | undefined =>
  context?.secretRemover?.()

/** A type loses a token that was written into it, and nothing else: not even if it is a secret itself. */
export function removeFromType(type: string, fromName: Rewrite): string {
  const result = fromName(type)
  return result === MASKED ? type : result
}

/** Removes secrets from the texts of an event, sparing the types of its actions. */
export function rewriteFor(event: SinkEvent, context: SinkContext): Rewrite | undefined {
  const remover = removerOf(context)
  if (!remover) return undefined
  const type = event.action?.type
  const innerTypes = event.batched?.map(({ action }) => action.type)
  // Almost always: no secret is in the type, so there is nothing to spare.
  if (!innerTypes && typeof type === 'string' && remover.fromText(type) === type)
    return remover.fromText
  return (text) =>
    text === type || innerTypes?.includes(text)
      ? removeFromType(text, remover.fromName)
      : remover.fromText(text)
}
