// The search index of one store's secrets. A secret is indexed only at the next search, so one that is
// added and removed between two searches costs nothing.
import { replaceFindings } from '../detectors/replaceFindings'
import { FAILED, MASKED } from '../values/markers'
import { cached } from '../values/cached'
import { MIN_SECRET_LENGTH, type Rewrite } from '../redact/rewrite'
import { addCount } from './collections'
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
  /** How many secrets contain it. At 0 it leaves the index. */
  users: number
}

/** Matches a needle that a list of six or more words or numbers could be joined into. */
const SIX_WORDS = /^([^ ]* ){5}/

export function createNeedleIndex(
  fieldNames: readonly string[],
): [CountText, getRemover: () => SecretRemover | undefined] {
  const names = new Set(fieldNames.map(foldText))
  const counts = new Map<string, number>()
  /** The secrets that have been added or removed since the last search. */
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
    nonAsciiCodes: new Set(),
  }
  /** Short cuts for callers, as `Rewrite` describes them. Once a secret has turned one off, it stays off. */
  const hints = { skipsNumbers: true, skipsHex: true, skipsLists: true }
  let remover: SecretRemover | undefined

  function count(text: string, change: number): void {
    if (text.length >= MIN_SECRET_LENGTH && addCount(counts, text, change) && !pending.delete(text))
      pending.add(text)
  }

  const removing = (isName: boolean): Rewrite =>
    cached((text) => {
      try {
        const found = text.length < MIN_SECRET_LENGTH ? [] : findSecrets(needles, text, isName)
        if (!found.length || text === MASKED || names.has(foldText(text))) return text
        return replaceFindings(text, found)
      } catch {
        // The engine may run out of stack on a huge text, which must not then leave unsearched.
        return FAILED
      }
    })

  function createNeedles(text: string, isPassage: boolean): Needle[] {
    const made = needlesOf(text, isPassage, names)
    for (const code of made.nonAsciiCodes) needles.nonAsciiCodes.add(code)
    for (const [needle] of made.needles) {
      hints.skipsNumbers &&= !/^[\d. e-]+$/.test(needle)
      hints.skipsHex &&= !/[\da-f]{12}/.test(needle)
      hints.skipsLists &&= hints.skipsHex && !needles.nonAsciiCodes.size && !SIX_WORDS.test(needle)
    }
    return made.needles
  }

  function use(entry: Entry, change: number): Entry {
    entry.users += change
    const isFirstOrLast = entry.users === (change > 0 ? 1 : 0)
    if (!isFirstOrLast) return entry
    if (change > 0) entries.set(entry.text, entry)
    else entries.delete(entry.text)
    for (const [needle, mode] of entry.needles) needles[mode].count(needle, change)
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
