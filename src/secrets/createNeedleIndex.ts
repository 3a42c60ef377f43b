// The texts that are known as secrets. Judging and indexing wait for a search, so a value that comes and
// goes between two costs neither.
import { replaceFindings } from '../detectors/replaceFindings'
import { FAILED, MASKED } from '../values/markers'
import { cached, MIN_SECRET_LENGTH, type Rewrite } from '../values/rewrite'
import { tally } from './collections'
import { findSecrets, type Needles } from './findSecrets'
import { foldText } from './fold'
import { createPieceSet, createWholeSet } from './needleSets'
import { needlesOf, type Needle } from './needlesOf'
import { isProse, passagesOf } from './prose'
import type { CountText, SecretRemover } from './types'

/** A secret, or a passage of prose, that has been indexed. */
interface Entry {
  readonly text: string
  readonly needles: readonly Needle[]
  /** How many secrets it is a part of. */
  users: number
}

const SIX_WORDS = /^([^ ]* ){5}/

export function createNeedleIndex(
  fieldNames: readonly string[],
): [CountText, getRemover: () => SecretRemover | undefined] {
  const names = new Set(fieldNames.map(foldText))
  const counts = new Map<string, number>()
  /** The texts that have come or gone since the last search. */
  const pending = new Set<string>()
  const entries = new Map<string, Entry>()
  /** For each secret that is prose. The versions of an edited text share most of their passages. */
  const passages = new Map<string, Entry[]>()
  const needles: Needles = {
    everywhere: createWholeSet(),
    inText: createWholeSet(),
    asWord: createWholeSet(),
    prose: createWholeSet(),
    grouped: createWholeSet(),
    pieces: createPieceSet(),
    wordPieces: createPieceSet(),
    wideCodes: new Set(),
  }
  const hints = { sparesNumbers: true, sparesHex: true, sparesLists: true }
  let remover: SecretRemover | undefined

  function count(text: string, change: number): void {
    if (text.length >= MIN_SECRET_LENGTH && tally(counts, text, change) && !pending.delete(text))
      pending.add(text)
  }

  const removing = (isName: boolean): Rewrite =>
    cached((text) => {
      try {
        const found = text.length < MIN_SECRET_LENGTH ? [] : findSecrets(needles, text, isName)
        if (!found.length || text === MASKED || names.has(foldText(text))) return text
        return replaceFindings(text, found)
      } catch {
        // A text so large that the engine gives up on it must not leave unsearched.
        return FAILED
      }
    })

  function createNeedles(text: string, isPassage: boolean): Needle[] {
    const made = needlesOf(text, isPassage, names)
    for (const code of made.wideCodes) needles.wideCodes.add(code)
    for (const [needle] of made.needles) {
      hints.sparesNumbers &&= !/^[\d. e-]+$/.test(needle)
      hints.sparesHex &&= !/[\da-f]{12}/.test(needle)
      hints.sparesLists &&= hints.sparesHex && !needles.wideCodes.size && !SIX_WORDS.test(needle)
    }
    return made.needles
  }

  function use(entry: Entry, change: number): Entry {
    entry.users += change
    const isFirstOrLast = entry.users === (change > 0 ? 1 : 0)
    if (!isFirstOrLast) return entry
    if (change > 0) entries.set(entry.text, entry)
    else entries.delete(entry.text)
    for (const [needle, reach] of entry.needles) needles[reach].count(needle, change)
    return entry
  }

  function add(secret: string): void {
    const isPassage = isProse(secret)
    const addText = (text: string): Entry =>
      use(entries.get(text) ?? { text, needles: createNeedles(text, isPassage), users: 0 }, 1)
    if (isPassage) passages.set(secret, passagesOf(secret).map(addText))
    else addText(secret)
  }

  function remove(secret: string): void {
    for (const entry of passages.get(secret) ?? [entries.get(secret) as Entry]) use(entry, -1)
    passages.delete(secret)
  }

  function getRemover(): SecretRemover | undefined {
    if (!pending.size) return remover
    for (const secret of pending) (counts.has(secret) ? add : remove)(secret)
    pending.clear()
    const fromText = Object.assign(removing(false), hints)
    return (remover = counts.size ? { fromText, fromName: removing(true) } : undefined)
  }

  return [count, getRemover]
}
