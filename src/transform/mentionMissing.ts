const mentioned = /* @__PURE__ */ new WeakMap<object, Set<string>>()

/** Mentions once each slice of a list that the state lacks. */
export function mentionMissing(list: readonly { name: string }[], state: unknown): void {
  for (const { name } of list) {
    if (state == null || name in Object(state) || mentioned.get(list)?.has(name)) continue
    mentioned.set(list, new Set(mentioned.get(list)).add(name))
    console.warn(
      `[redux-sieve] the state has no key ${name}. That is fine if the slice is injected later; ` +
        'otherwise give its transformer the key that the reducer is mounted under.',
    )
  }
}
