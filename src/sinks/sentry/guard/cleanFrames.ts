// Cleans the stack frames that are really lines of an error's message. `error.stack` starts with the
// message, and the SDK parses any line of it that has a URL or the word "at" as a frame. `Refused at Jo Doe
// (x:1:2)` is thus split into fields, in which a search would no longer find the secret.
import type { Event, EventHint, StackFrame } from '@sentry/browser'
import type { Cleaner } from '../../../reports/types'
import { MASKED } from '../../../values/markers'
import type { Client } from '../types'

const MAX_ERRORS = 100

/**
 * Returns the messages of some errors and of their causes, as their stacks have them. The event's own copy may be truncated.
 */
function messagesOf(thrown: readonly unknown[]): string[] {
  const errors = new Set(thrown)
  const messages: string[] = []
  for (const one of errors) {
    const { name, message, cause, error, errors: list } = Object(one)
    if (typeof message === 'string') messages.push(`${name}: ${message}`)
    for (const inner of [cause, error, list].flat()) if (errors.size < MAX_ERRORS) errors.add(inner)
  }
  return messages
}

/** Identifies a frame without its file name, which integrations may have rewritten. */
const identityOf = (frame: StackFrame): string => [frame.function, frame.lineno, frame.colno].join()

export function cleanFrames(client: Client, event: Event, hint: EventHint, cleaner: Cleaner): void {
  const { stackParser } = client.getOptions()
  const exceptions = [...(event.exception?.values ?? []), ...(event.threads?.values ?? [])]
  const stated = event.exception?.values?.map(({ type, value }) => ({ name: type, message: value }))
  const messages = messagesOf([hint.originalException, hint.syntheticException, ...(stated ?? [])])
  const replacements = new Map<string, StackFrame | undefined>()

  for (const message of new Set(messages)) {
    if (!stackParser(message).length) continue
    const cleanLines = new Set(cleaner.text(message).split('\n'))
    for (const line of message.split('\n')) {
      const [made] = cleanLines.has(line) ? [] : stackParser(line)
      if (!made) continue
      // If the line is part of a multi-line secret, cleaning it alone changes nothing, and the whole frame
      // is masked.
      const clean = cleaner.text(line)
      const [replacement] = clean && clean !== line ? stackParser(clean) : []
      replacements.set(identityOf(made), replacement)
    }
  }

  for (const { stacktrace } of replacements.size ? exceptions : []) {
    if (!stacktrace?.frames) continue
    stacktrace.frames = stacktrace.frames.map((frame) =>
      replacements.has(identityOf(frame))
        ? (replacements.get(identityOf(frame)) ?? { function: MASKED })
        : frame,
    )
  }
}
