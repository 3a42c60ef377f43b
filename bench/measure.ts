export type Contender = (iteration: number) => unknown

const ROUNDS = 11
const ROUND_MS = 40

/**
 * The median microseconds for one call of each contender. They take turns in short rounds, so that a
 * slow spell of the machine hits all of them.
 */
export function measure<Name extends string>(
  contenders: Record<Name, Contender>,
): Record<Name, number> {
  const runs = Object.entries<Contender>(contenders).map(([name, run]) => ({
    name,
    run,
    calls: 0,
    batch: 1,
    times: [] as number[],
  }))
  for (let round = -3; round < ROUNDS; round++) {
    for (const entry of runs) {
      const start = performance.now()
      for (let left = entry.batch; left > 0; left--) entry.run(entry.calls++)
      const each = (performance.now() - start) / entry.batch
      // The rounds before 0 warm the code up and size the batch.
      if (round < 0)
        entry.batch = Math.min(entry.batch * 100, Math.max(2, Math.ceil(ROUND_MS / each)))
      else entry.times.push(each * 1000)
    }
  }
  const medians = runs.map(({ name, times }) => [name, times.sort((a, b) => a - b)[ROUNDS >> 1]])
  return Object.fromEntries(medians) as Record<Name, number>
}

/** The bytes of heap that the result of `create` keeps alive. */
export function retained(create: () => unknown): number {
  const heap = (): number => {
    gc?.()
    gc?.()
    return process.memoryUsage().heapUsed
  }
  const before = heap()
  const held = [create()]
  const after = heap()
  held.pop()
  return after - before
}
