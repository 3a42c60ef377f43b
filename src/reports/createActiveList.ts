// A list of stores, ordered by their last action.
/** The least recently active store is dropped past this count. */
const MAX_STORES = 100

export interface ActiveList<Store> {
  enter(store: Store): void
  /** Most recently active first. */
  list(): Store[]
  isAlone(): boolean
}

/** @param isWeak Whether the list outlives its stores, and so must not keep them alive. */
export function createActiveList<Store extends object>(isWeak: boolean): ActiveList<Store> {
  type Reference = { deref(): Store | undefined }
  const references = new WeakMap<Store, Reference>()
  let active: Reference[] = []

  return {
    enter(store) {
      // Compared by reference, since `deref` is too slow for every dispatch.
      const known = references.get(store)
      if (known && known === active[0]) return
      const reference =
        known ??
        (isWeak && typeof WeakRef !== 'undefined' ? new WeakRef(store) : { deref: () => store })
      references.set(store, reference)
      const others = active.filter((other) => other !== reference && other.deref())
      active = [reference, ...others].slice(0, MAX_STORES)
    },
    list: () => active.map((reference) => reference.deref()).filter((store) => store !== undefined),
    isAlone: () => active.length === 1,
  }
}
