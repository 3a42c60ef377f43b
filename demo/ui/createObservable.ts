import { useSyncExternalStore } from 'react'

export interface Observable<Value> {
  update(change: (value: Value) => Value): void
  /** A React hook that returns the current value. */
  useValue(): Value
}

/** State for the inspector. It is kept out of Redux, where it would show up in the reports. */
export function createObservable<Value>(value: Value): Observable<Value> {
  const listeners = new Set<() => void>()

  function subscribe(listener: () => void): () => void {
    listeners.add(listener)
    return () => listeners.delete(listener)
  }

  return {
    update(change) {
      value = change(value)
      // Later, because a dispatch may come while React renders.
      queueMicrotask(() => listeners.forEach((listener) => listener()))
    },
    useValue: () => useSyncExternalStore(subscribe, () => value),
  }
}
