import { check } from '../rules/check'
import { kindOf } from '../rules/values'
import type { AnyTransformer } from './types'

/** For the functions that take one whole transformer. */
export function checkIsTransformer(value: Partial<AnyTransformer> | undefined): void {
  check(value?.transformState && value.transformAction, 'transformer argument', kindOf(value))
}
