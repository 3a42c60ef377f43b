// The texts that are known as secrets. Judging and indexing wait for a search, so a value that comes and
// goes between two costs neither.
import { replaceFindings } from '../detectors/replaceFindings'
import { FAILED, MASKED } from '../values/markers'
import { cached, MIN_SECRET_LENGTH, type Rewrite } from '../values/rewrite'
import { tally } from './collections'
import { findSecrets, type Needles } from './findSecrets'
import { foldText, wideCodesOf } from './fold'
import { createPieceSet, createWholeSet } from './needleSets'
import { needlesOf } from './needlesOf'
import type { CountText, SecretRemover } from './types'

/** Six words or numbers, or the hex of as many bytes. */
const SPELLED_BY_LIST = /^([^ ]* ){5}|[\da-f]{12}/

export function createNeedleIndex(
  fieldNames: readonly string[],
): [CountText, getRemover: () => SecretRemover | undefined] {
  const names = new Set(fieldNames.map(foldText))
  const counts = new Map<string, number>()
  /** The texts that have come or gone since the last search. */
  const pending = new Set<string>()
  const needles: Needles = {
    everywhere: createWholeSet(),
    inText: createWholeSet(),
    asWord: createWholeSet(),
    grouped: createWholeSet(),
    pieces: createPieceSet(),
    wideCodes: new Set(),
  }
  const hints = { sparesNumbers: true, sparesLists: true }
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

  function noteCodes(text: string): void {
    for (const code of wideCodesOf(text)) needles.wideCodes.add(code)
  }

  function getRemover(): SecretRemover | undefined {
    if (!pending.size) return remover
    for (const secret of pending) {
      noteCodes(secret)
      for (const [text, reach] of needlesOf(secret, names)) {
        noteCodes(text)
        needles[reach].count(text, counts.has(secret) ? 1 : -1)
        hints.sparesNumbers &&= !/^[\d. e-]+$/.test(text)
        hints.sparesLists &&= !needles.wideCodes.size && !SPELLED_BY_LIST.test(text)
      }
    }
    pending.clear()
    const fromText = Object.assign(removing(false), hints)
    return (remover = counts.size ? { fromText, fromName: removing(true) } : undefined)
  }

  return [count, getRemover]
}
