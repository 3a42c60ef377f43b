import { check, expected } from '../values/check'
import { CIRCULAR } from '../values/markers'
import { compile } from './compile'
import { toFunction, type CompiledRule } from './compiledRule'
import type { Rule } from './types'

/**
 * A rule that contains itself, for a tree of any depth. Unlike a function that calls itself, it runs only
 * on what changed, and its secrets are known at once.
 *
 * @example
 * const employee = recursive<Employee>((self) => ({ phone: secret, reports: each(self) }))
 */
export function recursive<T>(
  define: (self: (value: T | null | undefined) => unknown) => Rule<T>,
): (value: T | null | undefined) => unknown
export function recursive(define: (self: (value: unknown) => unknown) => unknown): unknown {
  check(typeof define === 'function', 'recursive()', expected('(self) => rule', define))

  /** The values that are being visited. One that is met again is part of a cycle. */
  const parents = new Set<unknown>()
  function visit<Result>(value: unknown, inCycle: Result, run: () => Result): Result {
    if (parents.has(value)) return inCycle
    parents.add(value)
    try {
      return run()
    } finally {
      parents.delete(value)
    }
  }

  const self: CompiledRule = {
    run: (value, last) => visit(value, CIRCULAR, () => rule.run(value, last)),
    scan: (before, after, ...rest) =>
      before !== after &&
      visit(after ?? before, false, () => !!rule.scan?.(before, after, ...rest)),
    parts: [],
    about: { name: 'recursive', repeats: () => rule },
  }
  const compileWith = (inner: CompiledRule): CompiledRule =>
    compile(define(toFunction(inner)), 'recursive()')
  // A rule is scanned if any of its parts is, so `self` must have a scan only if there is a secret.
  const plain = compileWith({ ...self, scan: undefined })
  const rule: CompiledRule = plain.scan ? compileWith(self) : plain
  return toFunction(rule)
}
