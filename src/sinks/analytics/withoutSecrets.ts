import type { SinkContext } from '../../enhancer/types'
import { removerOf } from '../../reports/removeSecrets'
import { plainCopy } from './plainCopy'
import type { TrackedEvent } from './types'

/** A plain copy of an event, without the secrets that the store knows by now. */
export function withoutSecrets(
  { name, properties }: TrackedEvent,
  context: SinkContext,
): TrackedEvent {
  const remover = removerOf(context)
  return {
    name: remover ? remover.fromName(name) : name,
    properties: plainCopy(properties, { rewrite: remover?.fromText }),
    cleanedBy: remover,
  }
}
