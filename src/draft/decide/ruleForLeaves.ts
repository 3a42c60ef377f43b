import type { Data, Leaf } from '../read/types'
import type { Meaning } from './meaningOf'
import type { Simple } from './types'

/** The rule for a value that is not looked into. Every case of its type must allow that rule. */
export function ruleForLeaves({ leaves, name }: Data, meaning: Meaning): Simple {
  const isOnly = (...allowed: Leaf[]): boolean =>
    leaves.size > 0 && [...leaves].every((leaf) => allowed.includes(leaf))

  if (leaves.has('closed')) return { is: 'kind', note: name }
  // A flag or a choice is not hunted: its words would be masked all over a report.
  if (meaning.is === 'credential' && leaves.size && !isOnly('boolean', 'choice'))
    return { is: 'secret' }

  const isHarmless =
    isOnly('boolean') ||
    (meaning.is !== 'credential' && isOnly('boolean', 'choice')) ||
    (meaning.is === 'measure' && isOnly('boolean', 'choice', 'number'))
  if (isHarmless) return meaning.isPersonal ? { is: 'kind', note: 'personal' } : { is: 'keep' }

  if (meaning.is === 'id' && isOnly('boolean', 'choice', 'number', 'text')) return { is: 'alias' }
  return { is: 'kind', note: leaves.has('unknown') ? 'untyped' : undefined }
}
