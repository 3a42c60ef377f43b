// All the secrets of one store: those in its current state, those of its recent actions, and those that the
// state held until lately. Start reading this folder here.
import { copyTree } from '../redact/copyTree'
import { MAX_CLASSIFIED_LENGTH } from './classify'
import { createHistory, lengthOfAll } from './createHistory'
import { createNeedleIndex } from './createNeedleIndex'
import { createReferenceCounts, listTexts } from './createReferenceCounts'
import { createRefreshSchedule } from './markedByAppCode'
import type { Changes, Clock, Period, Remember, StoreRules, StoreSecrets } from './types'
import { findFinished, type ValuesBeingTyped } from './typing'

/** A bound for apps that put ids into their action types. */
const MAX_ACTION_TYPES = 100

/** Where secrets come from: the state, the app's own state functions, or one type of action. */
interface Source {
  /** Adds to this source's history. */
  readonly remember: Remember
  readonly beingTyped: ValuesBeingTyped
  /** What it marked last time, to recognize typing. */
  lastMarked: readonly string[]
  readonly period: () => Period
}

const textsIn = (values: readonly unknown[]): string[] =>
  listTexts(createReferenceCounts().replace([], values))
const isFile = (text: string): boolean => text.length > MAX_CLASSIFIED_LENGTH

export function createStoreSecrets(rules: StoreRules, clock: Clock): StoreSecrets {
  const [count, remover] = createNeedleIndex(rules.fieldNames)
  const inState = createReferenceCounts(count)

  const untilNow = (): Period => ({ end: clock.now })
  const createSource = (remember: Remember, period = untilNow): Source => ({
    remember,
    beingTyped: new Map(),
    lastMarked: [],
    period,
  })

  // Each kind of past value has a history of its own, so that neither a busy state, nor typing, nor a few
  // pictures can evict the password of a recent action.
  const rememberKeystrokes = createHistory(count, clock)
  const rememberFiles = createHistory(count, clock)
  const rememberActions = createHistory(count, clock)
  const state = createSource(createHistory(count, clock))
  const refresh = createRefreshSchedule(clock)
  const appCode = createSource(createHistory(count, clock), refresh.period)
  const byActionType = new Map<unknown, Source>()

  function remember(source: Source, texts: readonly string[]): void {
    const others = texts.filter((text) => !isFile(text) && !source.beingTyped.has(text))
    rememberFiles(texts.filter(isFile), source.period())
    source.remember(others, source.period())
  }

  /** Moves the secrets that a source no longer has into the histories. */
  function rememberRemoved(source: Source, changes: Changes): void {
    const keepStep = (text: string): void => rememberKeystrokes([text], source.period())
    remember(source, findFinished(source.beingTyped, changes, count, keepStep))
  }

  /** For a source that does not hold its values, so that they go into the history at once. */
  function rememberMarked(source: Source, texts: readonly string[]): void {
    const before = source.lastMarked
    source.lastMarked = lengthOfAll(texts) > MAX_CLASSIFIED_LENGTH ? [] : texts
    rememberRemoved(source, createReferenceCounts().replace(before, source.lastMarked))
    remember(source, texts)
  }

  function secretsOf(root: unknown, skipsFrozen: boolean): unknown[] {
    const values: unknown[] = []
    rules.scan?.(undefined, root, (_, value) => values.push(value), skipsFrozen)
    return values
  }
  const rescan = (root: unknown): void =>
    rememberRemoved(state, inState.reset(secretsOf(root, false)))

  return {
    noteState(before, after, isRecheck) {
      if (isRecheck && inState.holdsAll(secretsOf(after, true))) return
      if (before === undefined || inState.isDue()) return rescan(after)
      const removed: unknown[] = []
      const added: unknown[] = []
      rules.scan?.(before, after, (old, now) => [removed.push(old), added.push(now)])
      if (added.length) rememberRemoved(state, inState.replace(removed, added))
    },
    noteAction(values, type) {
      if (!byActionType.has(type) && byActionType.size >= MAX_ACTION_TYPES) {
        byActionType.forEach((source) => rememberMarked(source, []))
        byActionType.clear()
      }
      const source = byActionType.get(type) ?? createSource(rememberActions)
      byActionType.set(type, source)
      rememberMarked(source, textsIn(values))
    },
    noteRead(values) {
      const texts = textsIn(values)
      rememberMarked(appCode, texts)
      if (refresh.isDueAfter(texts)) remember(appCode, textsIn(rules.listMarked()))
    },
    remover,
    redact: (value) => copyTree(value, remover()?.fromText),
  }
}
