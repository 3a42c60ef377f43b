import { advice, check } from '../values/check'
import { kindOf } from '../values/kinds'
import type { AnyTransformer } from './types'

/** For the functions that take one whole transformer. */
export function checkIsTransformer(value: Partial<AnyTransformer> | undefined): void {
  check(
    typeof value?.transformState === 'function' && value.transformAction,
    `transformer argument: ${kindOf(value)}`,
    advice(
      'Expected the result of combineTransformers, or any { transformState, transformAction }',
    ),
  )
}
