import { beforeEach, describe, expect, test, vi } from 'vitest'
import { alias, each, keep, mask, scrub, secret } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import {
  createStore,
  createTransformer,
  EMAIL,
  emailChanged,
  planChanged,
  set,
  throwing,
  unsanitized,
} from '../../support/app'
import { survivors } from '../../support/gc'
import { resetSentry, startSentry } from '../../support/sentry'
import { versionsOf } from '../../support/tier'
import { createVault, keystrokes, TOKEN } from '../../support/vault'

const SDKS = await versionsOf('@sentry/browser')

beforeEach(resetSentry)

describe.each(SDKS)('Sentry $SDK_VERSION', (sdk) => {
  const start = (options) => startSentry(options, sdk)
  const sink = (options) => sentrySink({ sdk, ...options })
  const messages = ({ crumbs }) => crumbs.map(({ message }) => message)

  test.each([
    [undefined, false],
    [true, true],
  ])(
    'with feedback: %s, user feedback has the state and the changes: %s',
    async (feedback, has) => {
      const { items } = start()
      const options = { feedback, changes: 1, tags: () => ({ a: 1 }) }
      createVault(TOKEN, { sinks: sink(options) }).setOpen(`/files/${TOKEN}`)
      sdk.captureFeedback({ message: 'It is broken' })
      const [, { json }, file] = await items()
      const state = { vault: '[masked]', open: '/files/[masked]' }
      expect([
        json.contexts.state?.state.value,
        file?.text,
        json.breadcrumbs.at(-1).message,
      ]).toEqual(
        has
          ? [state, JSON.stringify(state), 'open: null → "/files/[masked]"']
          : [undefined, undefined, undefined],
      )
      expect(json.tags?.a).toBeUndefined()
    },
  )

  describe('consent', () => {
    const consent = ({ open }) => open?.agreed
    const nothing = ({ crumbs, state, attachments, event }) =>
      expect([crumbs, state, attachments, event.tags]).toEqual([[], undefined, {}, undefined])

    test('without it nothing is recorded or sent, and secrets are still removed', async () => {
      const { capture } = start()
      const vault = createVault(TOKEN, { sinks: sink({ consent, tags: () => ({ a: 1 }) }) })
      vault.setOpen('before')
      const report = await capture(new Error(TOKEN))
      nothing(report)
      expect(report.event.exception.values[0].value).toBe('[masked]')
      expect(sdk.getIsolationScope().getLastBreadcrumb()).toBeUndefined()
    })

    test('nothing from before it was given, or before it was withdrawn, is sent later', async () => {
      const { capture } = start()
      const { setOpen } = createVault(null, { sinks: sink({ consent, changes: 9 }) })
      setOpen({ note: 'unagreed' })
      setOpen({ agreed: true, note: 'first' })
      const given = await capture()
      expect([given.state.open.note, given.text.includes('unagreed')]).toEqual(['first', false])

      setOpen({ agreed: false, note: 'withdrawn' })
      expect(sdk.getIsolationScope().getLastBreadcrumb()).toBeUndefined()
      nothing(await capture())

      setOpen({ agreed: true, note: 'second' })
      setOpen({ agreed: true, note: 'third' })
      const again = await capture()
      expect(again.text).not.toMatch(/unagreed|first|withdrawn/)
      expect(messages(again)).toEqual([undefined, 'open.note: "second" → "third"'])
    })

    test.each([throwing(), () => '[masked]'])(
      'a failure is reported, and is no consent (%#)',
      async (consent) => {
        const [{ capture }, onError] = [start(), vi.fn()]
        createVault(TOKEN, { sinks: sink({ consent }), onError })
        nothing(await capture())
        expect(onError).toHaveBeenCalledOnce()
      },
    )
  })

  describe('changes', () => {
    test('the last breadcrumbs say what each action changed, worked out at the error', async () => {
      const { capture } = start()
      const rule = vi.fn(keep)
      const store = createStore(sink({ changes: 4 }), {
        transformer: createTransformer(undefined, rule),
      })
      for (const action of [
        set(1),
        planChanged('pro'),
        set({ a: 1 }),
        { type: 'idle' },
        set({ b: [2] }),
      ])
        store.dispatch(action)
      expect(rule).not.toHaveBeenCalled()
      const expected = [
        undefined,
        undefined,
        'user.plan: "free" → "pro"',
        'box.value: 1 → {"a":1}',
        undefined,
        'box.value.a: 1 → (none)\nbox.value.b: (none) → [2]',
      ]
      expect(messages(await capture())).toEqual(expected)
      expect(messages(await capture())).toEqual(expected)
    })

    test('a planted secret is in them only without the sanitizer', async () => {
      async function changed(transformer) {
        resetSentry()
        const { capture } = start()
        const store = createStore(sink({ changes: 5 }), { transformer })
        store.dispatch(emailChanged(null))
        store.dispatch(set({ [EMAIL]: EMAIL }))
        return messages(await capture()).join()
      }
      expect(await changed(unsanitized)).toContain(EMAIL)
      const text = await changed(
        createTransformer(undefined, { value: each(mask, { keys: alias }) }),
      )
      expect(text).not.toContain(EMAIL)
      expect(text).toContain('user.email: "[masked]" → null')
    })

    test('secrets are removed from values and keys, and the scrubber runs', async () => {
      const { capture } = start()
      const { setOpen } = createVault(TOKEN, { sinks: sink({ changes: 1, scrub }) })
      setOpen({})
      setOpen({ [TOKEN]: `${EMAIL} ${TOKEN}` })
      expect(messages(await capture()).at(-1)).toBe('open.[masked]: (none) → "[email] [masked]"')
    })

    test.each([
      [mask, 'product-Owl-44'],
      [secret, '[masked]'],
    ])(
      'a half-typed password that a kept field copied is not in them (%#)',
      async (rule, shown) => {
        const { capture } = start()
        const { setVault, setOpen } = createVault('', { rule, sinks: sink({ changes: 99 }) })
        for (const typed of keystrokes('product-Owl-4417')) {
          setVault(typed)
          if (typed.endsWith('t') || typed.endsWith('44')) setOpen({ last: typed })
        }
        setOpen({})
        expect(messages(await capture()).filter((text) => text?.includes('open.last'))).toEqual([
          `open.last: "product" → "${shown}"`,
          `open.last: "${shown}" → (none)`,
        ])
      },
    )

    test.each([
      [mask, true],
      [secret, false],
    ])(
      'a long secret that holds another is not in them when it is cut (%#)',
      async (rule, isSent) => {
        const { capture } = start()
        const long = `${TOKEN} ${'private words '.repeat(100)}`
        const { setOpen } = createVault([TOKEN, long], { rule, sinks: sink({ changes: 1 }) })
        setOpen(long)
        expect(
          messages(await capture())
            .at(-1)
            .includes('private'),
        ).toBe(isSent)
      },
    )

    test('they stay within the size limit, and a flood takes one place', async () => {
      const { capture } = start()
      const { setOpen, send } = createVault(null, { sinks: sink({ changes: 13 }) })
      const wide = (text) =>
        Object.fromEntries(
          Array.from({ length: 50 }, (_, n) => ['é'.repeat(n * 9), text.repeat(999)]),
        )
      setOpen(wide('€'))
      send('between')
      setOpen(wide('😀'))
      for (let n = 0; n < 50; n++) setOpen(n)
      const all = messages(await capture())
      expect(all[3]).toMatch(/^open\.: "€.* → "😀[^]*\.\.\.\[cut]$/)
      expect(Buffer.byteLength(JSON.stringify(all[3]))).toBeLessThanOrEqual(2048)
      expect(all.at(-1)).toMatch(/^Last of \d+ in a row\nopen: 48 → 49$/)
    })

    test.each([
      [0, 2],
      [5, 6],
    ])('with %i of them, %i states are held', async (changes, held) => {
      start()
      const store = createStore(sink({ changes }))
      const refs = Array.from(
        { length: 10 },
        (_, n) => (store.dispatch(set(n)), new WeakRef(store.getState().box)),
      )
      expect(await survivors(refs)).toBe(held)
      expect(store.getState().box.value).toBe(9)
    })
  })
})

test.each([
  [{ consent: undefined }, 'consent'],
  [{ changes: true }, 'changes'],
  [{ changes: -1 }, 'changes'],
])('a mistake throws at creation (%#)', (options, mistake) => {
  expect(() => sentrySink(options)).toThrow(new RegExp(`invalid options?: ${mistake}`))
})
