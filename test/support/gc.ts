/** How many of the targets survive garbage collection. */
export async function survivors(refs) {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve))
    globalThis.gc()
  }
  return refs.filter((ref) => ref.deref()).length
}
