// The facts about a request that help debugging and say nothing about a person. Libraries keep them
// in different places, so each is looked for in several, and only taken if it has the expected form.

import { fieldOf } from '../values/fields'
import { isImmutableKeyed } from '../values/immutable'
import { isObject } from '../values/kinds'
import { quietly } from '../values/quietly'

const step = (value: unknown, key: string): unknown =>
  isObject(value) && isImmutableKeyed(value) ? fieldOf(value, key) : Object(value)[key]

/** Follows a dotted path. Getters are read, since those of Request and Response hold the facts. */
export const at = (source: unknown, path: string): unknown =>
  quietly(() => path.split('.').reduce(step, source))

function find<T>(
  sources: readonly unknown[],
  paths: readonly string[],
  accept: (value: unknown) => boolean,
): T | undefined {
  return sources.flatMap((source) => paths.map((path) => at(source, path))).find(accept) as
    T | undefined
}

const matching =
  (pattern: RegExp) =>
  (value: unknown): boolean =>
    typeof value === 'string' && pattern.test(value)

export const methodOf = (...sources: unknown[]): string | undefined =>
  find<string>(
    sources,
    ['request.method', 'config.method', 'method'],
    matching(/^(get|head|post|put|patch|delete|options)$/i),
  )?.toUpperCase()

export const statusOf = (...sources: unknown[]): number | undefined =>
  find(
    sources,
    ['response.status', 'status', 'originalStatus', 'statusCode', 'status_code'],
    (value) => Number.isInteger(value) && (value as number) >= 100 && (value as number) < 600,
  )

export const errorNameOf = (...sources: unknown[]): string | undefined =>
  find(
    sources,
    ['name', 'status'],
    matching(/^([A-Z][A-Za-z]{0,40})?(Error|Exception)$|^(FETCH|PARSING|TIMEOUT|CUSTOM)_ERROR$/),
  )

/** Codes of axios, Node and the system, such as `ERR_NETWORK`. A bare `E…` could be a name or a voucher. */
export const errorCodeOf = (...sources: unknown[]): string | undefined =>
  find(
    sources,
    ['code'],
    matching(/^(ERR_[A-Z_]{1,40}|E(CONN(ABORTED|REFUSED|RESET)|TIMEDOUT|NOTFOUND|AI_AGAIN|PIPE))$/),
  )

export const withoutUndefined = <T extends object>(
  fields: T,
): { [K in keyof T]?: Exclude<T[K], undefined> } =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as never
