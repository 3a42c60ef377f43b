// What JavaScript engines and browsers write by themselves. A city named Reading or Mobile is no reason
// to mask a word of these. The patterns are for folded text, which is in lower case.
import { oneOf, type Span } from '../detectors/detector'

/** Match the fixed words of V8, Firefox and Safari, as in `Cannot read properties of null (reading 'id')`. */
const ERROR_MESSAGES = [
  /cannot (read|set) properties of (undefined|null) \((read|sett)ing/,
  /can('t|not) (read|set|add|access|assign to read only|define|delete|destructure|find) (property|variable|')/,
  /cannot convert undefined or null to object|of '?(undefined|object '#<object)/,
  /(undefined |object )?is (not )?(an? )?(function|constructor|(un)?defined|iterable|extensible|object( \(evaluating)?)/,
  /before initialization|assignment to constant variable|converting circular structure/,
  /maximum call stack size exceeded|too much recursion|reduce of empty array with no initial/,
  /unexpected (token|identifier|end of|non-whitespace character)|json at position|invalid (time value|(array|string) length)/,
  /failed to (fetch( dynamically imported module)?|execute)|load failed|networkerror when attempting to fetch resource/,
]
/** Match the fixed words of a user agent, as in `(Linux; Android 10)` and `Chrome/131.0 Mobile Safari`. */
const USER_AGENTS = [
  /(mozilla|applewebkit|chrome|safari|firefox|version|mobile)\/\d|mobile safari|mobile; rv/,
  /\((windows nt|macintosh;|iphone; cpu iphone|x11; ubuntu|(linux; )?android \d)/,
]
const PHRASE = /* @__PURE__ */ (() => RegExp(oneOf([...ERROR_MESSAGES, ...USER_AGENTS]), 'g'))()

/** Leaves out the spans that lie inside such a phrase. */
export function outsideBuiltInPhrases(spans: Span[], text: string): Span[] {
  if (!spans.length) return spans
  const isBuiltIn = new Uint8Array(text.length)
  for (const { 0: phrase, index } of text.matchAll(PHRASE))
    isBuiltIn.fill(1, index, index + phrase.length)
  return spans.filter(({ start, end }) => isBuiltIn.subarray(start, end).includes(0))
}
