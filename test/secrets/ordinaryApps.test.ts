// With an ordinary app's data under `secret`, ordinary text comes out unchanged, and the data still goes.
import { describe, expect, test } from 'vitest'
import { mask, redactSecrets, secret } from 'redux-sieve'
import { createChat } from '../../bench/apps/chat'
import { createContactList } from '../../bench/apps/contactList'
import { createDocument, createEditor } from '../../bench/apps/editor'
import { createPollingScreen } from '../../bench/apps/pollingScreen'
import { ACTION_TYPES, BUILT_IN, MESSAGES, SCRIPT_URLS } from '../support/ordinaryText'
import { TOKEN } from '../support/vault'

/** Each sets up an app, and returns its store and the values that it holds under the rule. */
const APPS = {
  'a contact list'(hide, sinks) {
    const { store, contacts } = createContactList(hide, sinks)
    return { store, values: contacts.flatMap(({ name, email, city }) => [name, email, city]) }
  },
  'a chat'(hide, sinks) {
    const { store, messages, write } = createChat(hide, sinks)
    const typed = ['not found anything yet, sorry', 'is i18next still needed?']
    typed.forEach(write)
    return { store, values: [...messages, ...typed] }
  },
  'an editor'(hide, sinks) {
    const { store, type, undo } = createEditor(hide, sinks)
    const values = Array.from({ length: 30 }, type)
    undo()
    return { store, values }
  },
  'a screen that polls'(hide, sinks) {
    const { store, quotes, poll } = createPollingScreen(hide, sinks)
    poll()
    return { store, values: quotes.map(({ trader }) => trader) }
  },
}

describe.each(Object.entries(APPS))('%s', (_name, create) => {
  let context
  const spy = { name: 'spy', start: (given) => void (context = given), onEvent() {} }
  const { store, values } = create(secret, [spy])
  const { fromText, fromName } = context.secretRemover()

  test('damages no message of a package', () => {
    expect(MESSAGES.map(fromText)).toEqual(MESSAGES)
  })

  test("damages no engine's message, user agent, script path or action type", () => {
    expect(BUILT_IN.map(fromText)).toEqual(BUILT_IN)
    const names = [...SCRIPT_URLS, ...ACTION_TYPES]
    expect(names.map(fromName)).toEqual(names)
  })

  test('loses each of its values from a message and from a URL', () => {
    const sample = values.filter((value, at) => at % 7 === 0 && value.length >= 6)
    const texts = sample.flatMap((value) => [
      `No <${value}>`,
      `/?q=${encodeURIComponent(value)}&n=1`,
    ])
    expect(redactSecrets(create(mask).store, texts)).toEqual(texts)
    expect(new Set(redactSecrets(store, texts))).toEqual(
      new Set(['No <[masked]>', '/?q=[masked]&n=1']),
    )
  })
})

describe.each(['en', 'ru'])('a document in %s', (language) => {
  test('loses all that is quoted of it, wherever it is cut', () => {
    const { store, type } = createEditor(secret, [], createDocument(language))
    const text = Array.from({ length: 5 }, type).at(-1)
    for (let end = 45; end < text.length; end += 997) {
      const start = text.slice(0, end)
      const quotes = [
        `Bad ${start}`,
        `Bad ${start}... (cut)`,
        JSON.stringify({ text: start }).slice(0, -2),
      ]
      expect(redactSecrets(store, quotes)).toEqual([
        'Bad [masked]',
        'Bad [masked]... (cut)',
        '{"text":"[masked]',
      ])
    }
  })

  test('loses a token that is pasted into it, also after 500 more keys and after it is gone', () => {
    const first = createDocument(language)
    const { store, change, type } = createEditor(secret, [], first)
    change(`${first.slice(0, 9000)} ${TOKEN} ${first.slice(9000)}`)
    expect(redactSecrets(store, `key=${TOKEN}`)).toBe('key=[masked]')
    for (let key = 0; key < 500; key++) type()
    expect(redactSecrets(store, `key=${TOKEN}`)).toBe('key=[masked]')
  })
})
