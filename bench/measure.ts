type Step = (iteration: number) => unknown
/** Of one that has a `prepare`, only `run` is timed. */
export type Contender = Step | { prepare: Step; run: Step }

const WARM_UP_ROUNDS = 12
const ROUNDS = 61
const ROUND_MS = 10
/** Slow contenders get fewer rounds, but at least 9. */
const MAX_MS = 5000

export const median = (values: number[]): number =>
  [...values].sort((a, b) => a - b)[values.length >> 1] as number

/**
 * The microseconds for one call of each contender. They take turns in short rounds. The first gets its
 * median time, and the others that time scaled by their median ratio to it within a round, so that a
 * slow spell of the machine cancels out.
 */
export function measure<Name extends string>(
  contenders: Record<Name, Contender>,
  rounds = ROUNDS,
): Record<Name, number> {
  const runs = Object.entries<Contender>(contenders).map(([name, run]) => ({
    name,
    run,
    calls: 0,
    batch: 1,
    times: [] as number[],
  }))
  const deadline = performance.now() + MAX_MS
  for (
    let round = -Math.min(WARM_UP_ROUNDS, rounds);
    round < rounds && (round < 9 || performance.now() < deadline);
    round++
  ) {
    for (const entry of runs) {
      const each = timeBatch(entry.run, entry.calls, entry.batch) / entry.batch
      entry.calls += entry.batch
      if (round < 0) entry.batch = Math.min(entry.batch * 10, Math.ceil(ROUND_MS / each))
      else entry.times.push(each * 1000)
    }
  }
  const first = runs[0]?.times ?? []
  const scaled = runs.map(({ name, times }) => [
    name,
    median(first) * median(times.map((time, round) => time / (first[round] as number))),
  ])
  return Object.fromEntries(scaled) as Record<Name, number>
}

function timeBatch(contender: Contender, first: number, calls: number): number {
  let start = performance.now()
  for (let n = first; n < first + calls; n++) {
    if (typeof contender === 'function') contender(n)
    else {
      const before = performance.now()
      contender.prepare(n)
      start += performance.now() - before
      contender.run(n)
    }
  }
  return performance.now() - start
}

/** The bytes of heap and of buffers that the result of `create` keeps alive. */
export function retained(create: () => unknown): number {
  const heap = (): number => {
    gc?.()
    gc?.()
    const { heapUsed, external } = process.memoryUsage()
    return heapUsed + external
  }
  const before = heap()
  const held = [create()]
  const after = heap()
  held.pop()
  return after - before
}
