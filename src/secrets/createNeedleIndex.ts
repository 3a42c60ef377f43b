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

const SIX_WORDS = /^([^ ]* ){5}/

export function createNeedleIndex(
  fieldNames: readonly string[],
): [CountText, getRemover: () => SecretRemover | undefined] {
  const names = new Set(fieldNames.map(foldText))
  const counts = new Map<string, number>()
  /** The texts that have come or gone since the last search. */
  const pending = new Set<string>()
  /** The secrets, and the passages of prose, which the versions of an edited text mostly share. */
  const indexed = new Map<string, { readonly own: readonly Needle[]; users: number }>()
  const needles: Needles = {
    everywhere: createWholeSet(),
    inText: createWholeSet(),
    asWord: createWholeSet(),
    prose: createWholeSet(),
    grouped: createWholeSet(),
    pieces: createPieceSet(),
    longPieces: createPieceSet(),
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

  function index(text: string, isPassage: boolean, change: number): void {
    const known = indexed.get(text)
    const entry = known ?? { own: createNeedles(text, isPassage), users: 0 }
    entry.users += change
    if (!known) indexed.set(text, entry)
    else if (entry.users) return
    else indexed.delete(text)
    for (const [needle, reach] of entry.own) needles[reach].count(needle, change)
  }

  function getRemover(): SecretRemover | undefined {
    if (!pending.size) return remover
    for (const secret of pending) {
      const change = counts.has(secret) ? 1 : -1
      if (isProse(secret)) for (const passage of passagesOf(secret)) index(passage, true, change)
      else index(secret, false, change)
    }
    pending.clear()
    const fromText = Object.assign(removing(false), hints)
    return (remover = counts.size ? { fromText, fromName: removing(true) } : undefined)
  }

  return [count, getRemover]
}
