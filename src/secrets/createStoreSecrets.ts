import { copyTree } from '../values/copyTree'
import { createHolder, listTexts } from './createHolder'
import { createNeedleIndex } from './createNeedleIndex'
import { createRecent, lengthOfAll, MAX_CHARACTERS, MAX_TEXTS } from './createRecent'
import { MAX_JUDGED_LENGTH } from './judge'
import type { Changes, Clock, Period, Remember, StoreRules, StoreSecrets } from './types'
import { findLost, type Drafts } from './typing'

/** Types may be made up without end. */
const MAX_TYPES = 100

/** The state, the functions that read it, or one type of action. `last` is what it last marked. */
type Source = { readonly remember: Remember; readonly drafts: Drafts; last: readonly string[] }

const createSource = (remember: Remember): Source => ({ remember, drafts: new Map(), last: [] })
const textsIn = (values: readonly unknown[]): string[] =>
  listTexts(createHolder().replace([], values))
const isFile = (text: string): boolean => text.length > MAX_JUDGED_LENGTH

/** Knows the secrets of one store's current state, of its recent actions, and those lately replaced. */
export function createStoreSecrets(rules: StoreRules, clock: Clock): StoreSecrets {
  const [count, remover] = createNeedleIndex(rules.fieldNames)
  const held = createHolder(count)

  // Each kind of past value has a memory of its own, so that neither a busy state, nor typing, nor a few
  // pictures can push out the password of a recent action.
  const rememberSteps = createRecent(count, clock)
  const rememberFiles = createRecent(count, clock)
  const rememberSent = createRecent(count, clock)
  const state = createSource(createRecent(count, clock))
  const functions = createSource(createRecent(count, clock))
  const actions = new Map<unknown, Source>()
  /** How much of the memory of `functions` has been filled since they last all ran. */
  let staleness = 0
  /** A function does not tell when its value leaves the state. That shows only when they all run again. */
  let sinceRenewal: Period = {}
  const periodOf = (source: Source): Period =>
    source === functions ? sinceRenewal : { end: clock.now }

  function remember(source: Source, texts: readonly string[]): void {
    const others = texts.filter((text) => !isFile(text) && !source.drafts.has(text))
    rememberFiles(texts.filter(isFile), periodOf(source))
    source.remember(others, periodOf(source))
  }

  function follow(source: Source, changes: Changes): void {
    const keepStep = (text: string): void => rememberSteps([text], periodOf(source))
    remember(source, findLost(source.drafts, changes, count, keepStep))
  }

  function mark(source: Source, texts: readonly string[]): void {
    const before = source.last
    source.last = lengthOfAll(texts) > MAX_JUDGED_LENGTH ? [] : texts
    follow(source, createHolder().replace(before, source.last))
    remember(source, texts)
  }

  function secretsOf(root: unknown, skipsFrozen: boolean): unknown[] {
    const values: unknown[] = []
    rules.scan?.(undefined, root, (_, value) => values.push(value), skipsFrozen)
    return values
  }
  const readAnew = (root: unknown): void => follow(state, held.reset(secretsOf(root, false)))

  return {
    noteState(before, after) {
      if (before === undefined || held.isDue()) return readAnew(after)
      const removed: unknown[] = []
      const added: unknown[] = []
      rules.scan?.(before, after, (old, now) => [removed.push(old), added.push(now)])
      if (added.length) follow(state, held.replace(removed, added))
    },
    recheck(root) {
      if (!held.holdsAll(secretsOf(root, true))) readAnew(root)
    },
    noteAction(values, type) {
      if (!actions.has(type) && actions.size >= MAX_TYPES) {
        actions.forEach((source) => mark(source, []))
        actions.clear()
      }
      const source = actions.get(type) ?? createSource(rememberSent)
      actions.set(type, source)
      mark(source, textsIn(values))
    },
    noteRead(values) {
      const texts = textsIn(values)
      mark(functions, texts)
      // A memoized function does not run again, so what the state still holds is renewed in good time.
      staleness += texts.length / MAX_TEXTS + lengthOfAll(texts) / MAX_CHARACTERS
      if (staleness < 0.5) return
      staleness = 0
      sinceRenewal.end = clock.now
      sinceRenewal = {}
      remember(functions, textsIn(rules.listMarked()))
    },
    remover,
    redact: (value) => copyTree(value, remover()?.fromText),
  }
}
