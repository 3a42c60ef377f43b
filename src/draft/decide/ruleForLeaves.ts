import type { Data, Leaf } from '../read/types'
import type { Meaning } from './meaningOf'
import type { OneOf, Simple } from './types'

/**
 * The rule for a value that is not looked into. Every case of its type must allow that rule.
 *
 * @param field The name of the field that holds it.
 */
export function ruleForLeaves(data: Data, meaning: Meaning, field: string): Simple | OneOf {
  const { leaves, name, choices, inside } = data
  const isOnly = (...allowed: Leaf[]): boolean =>
    leaves.size > 0 && [...leaves].every((leaf) => allowed.includes(leaf))
  const unlessPersonal = (rule: Simple | OneOf): Simple | OneOf =>
    meaning.isPersonal ? { is: 'unreviewed', note: 'personal' } : rule

  if (leaves.has('closed')) return { is: 'unreviewed', note: name }
  // A flag or a choice is not hunted: its words would be masked all over a report. A value that is
  // only ever `null` by its type is, since `token: null` is how an untyped initial state starts.
  if (meaning.is === 'credential' && (leaves.size || !inside) && !isOnly('boolean', 'choice'))
    return { is: 'secret' }

  if (isOnly('boolean')) return unlessPersonal({ is: 'keepBoolean' })
  if (meaning.is !== 'credential' && isOnly('boolean', 'choice')) {
    const values = leaves.has('boolean') ? [...choices, true, false] : choices
    return unlessPersonal({ is: 'keepOneOf', name: name ?? field, values: [...new Set(values)] })
  }
  if (meaning.is === 'measure' && isOnly('boolean', 'choice', 'number'))
    return unlessPersonal({ is: 'keepNumber' })

  if (meaning.is === 'id' && isOnly('boolean', 'choice', 'number', 'text')) return { is: 'alias' }
  return { is: 'unreviewed', note: leaves.has('unknown') ? 'untyped' : undefined }
}
