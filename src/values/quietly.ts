/**
 * Returns undefined in place of a throw. It is for what may fail with nobody to tell, such as a look at a
 * revoked proxy, which must not hide the secrets beside it.
 */
export function quietly<T>(run: () => T): T | undefined {
  try {
    return run()
  } catch {
    return undefined
  }
}
