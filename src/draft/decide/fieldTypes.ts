// What a field is judged by.
import type { Field } from '../read/types'

export interface Surroundings {
  /** The name of the field that holds the object. */
  readonly owner: string
  /** The name of the object's type. */
  readonly ownerType?: string | undefined
  readonly siblings: readonly string[]
  readonly isPersonal: boolean
}

export type Named = Pick<Field, 'name' | 'data'>
