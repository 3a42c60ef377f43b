// What goes and what stays, by example. leaks, damage and forgetting draw many more.
import { runInNewContext } from 'node:vm'
import { describe, expect, test, vi } from 'vitest'
import { alias, each, keep, mask, secret } from 'redux-sieve'
import { consoleSink } from 'redux-sieve/analytics'
import { createVault } from '../support/vault'

const T = 'q7Zk29fLm4PvXa81RtYc05BnWd3HsJe6'
const HEX = '8f2c41aa90be77d3'.concat('05c1e6f4a2d8b937', '1b0e5d7c3a9f6428', 'c4d2e0f1a3b59786')
const KEY = Uint8Array.from(Buffer.from(HEX, 'hex'))
/** As from an iframe, or from Node inside Jest's sandbox. */
const FOREIGN_KEY = runInNewContext(`Uint8Array.of(${KEY}).buffer`)
const base64 = (bytes, encoding = 'base64') => Buffer.from(bytes).toString(encoding)

test.each([
  [T, `body ${T.slice(0, 31)}... (412 more)`, 'body [masked]... (412 more)'],
  [T, `${T.slice(0, 20)}… and more`, '[masked]… and more'],
  [T, `{"key":"${T.slice(0, 24)}`, '{"key":"[masked]'],
  [T, `ends in ${T.slice(-10)}, or has ${T.slice(7, 19)}.`, 'ends in [masked], or has [masked].'],
  [T, `Refused ${T.slice(0, 7)}...`, 'Refused [masked]...'],
  [`0x${HEX}`, `key ${HEX} is bad`, 'key [masked] is bad'],
  [KEY, `key ${HEX.toUpperCase()} is bad`, 'key [masked] is bad'],
  [FOREIGN_KEY, `foreign key ${HEX} is bad`, 'foreign key [masked] is bad'],
  [KEY.buffer, `key ${base64(KEY)} is bad`, 'key [masked] is bad'],
  [Buffer.from(KEY), `key ${base64(KEY, 'base64url')} is bad`, 'key [masked] is bad'],
  [KEY, `<Buffer ${HEX.replace(/..(?=.)/g, '$& ')}> [${KEY}]`, '<Buffer [masked]> [[masked]]'],
  [Buffer.from('pässword-1'), 'bad pässword-1!', 'bad [masked]!'],
  ['C:\\Users\\isolvang', 'file:///C:/Users/isolvang/plugin.js', 'file:///[masked]/plugin.js'],
  [
    'https://share.example/d/8f2c41aa#plum-orbit-kettle',
    '/d/8f2c41aa#plum-orbit-kettle',
    '/d/[masked]#[masked]',
  ],
  ['hunter2.dev', 'Wrong: hunter2.dev', 'Wrong: [masked]'],
  ['4111111111111111', 'card 4111-1111-1111-11...', 'card [masked]...'],
  ['jo.doe@example.com', 'No user jo.doe here', 'No user [masked] here'],
  ['Ingrid Solvang', 'Dear Ingrid Sol… (cut)', 'Dear [masked]… (cut)'],
  ['Ingrid Solvang', '{"name":"Ingrid Sol', '{"name":"[masked]'],
  ['María de la Cruz', '/people/maría-de-la-cruz', '/people/[masked]'],
  ['christophersolvang@acme.com', 'No user christophersolvang', 'No user [masked]'],
  ['correcthorsebatterystaple', 'Tried "correcthorse"', 'Tried "[masked]"'],
  ['correcthorsebatterystaple', 'Ends in horsebatterystaple.', 'Ends in [masked].'],
  ['correcthorsebatterystaple', 'Has recthorseba in it', 'Has [masked] in it'],
  ['Σίσυφος Παππάς', 'Dear ΣΊΣΥΦΟΣ ΠΑΠΠΆΣ!', 'Dear [masked]!'],
  ['mealnauticalwarming62', 'Tried mealnautical...', 'Tried [masked]...'],
  ['correct horse battery staple', 'Wrong: correct horse', 'Wrong: [masked]'],
  ['correct horse battery staple!', 'Wrong: correct-horse-battery-staple', 'Wrong: [masked]'],
  ['zoo, able, acid, add, age, aim', 'Wrong: zoo able acid add age aim', 'Wrong: [masked]'],
  ['this is my password', 'Wrong: this is my passw', 'Wrong: [masked]'],
  ['Jürgen is my dog!', `Basic ${btoa('jo:Jürgen is my dog!')}`, 'Basic [masked]'],
  ['qzhxkvbwpfmgjtrd', 'Has kvbwpfmgjt in it', 'Has [masked] in it'],
  ['not found anything yet, sorry', 'Sent "not found any..."', 'Sent "[masked]..."'],
  [`the key is ${T}, sorry`, `GET /${T.slice(4)}/me`, 'GET /[masked]/me'],
  ['the wifi password is hunter22', 'Wrong: hunter22', 'Wrong: [masked]'],
  ['the cat sat on the mat 42', '{"password":"the cat sat on', '{"password":"[masked]'],
  ['Correct horse battery staple', 'Wrong: correct-horse-battery-staple', 'Wrong: [masked]'],
  ['Correct horse battery staple', 'Wrong: Correct horse batt', 'Wrong: [masked]'],
  ['mealnauticalwarming62', '"mealnautical"... is not JSON', '"[masked]"... is not JSON'],
  ['admin s3Upload', 'Wrong: xs3Upload', 'Wrong: x[masked]'],
  ['the cat sat on the mat 42', 'Wrong: the-cat-sat-on-the-mat-42', 'Wrong: [masked]'],
  ['write to her (jo.doe@example.com).', 'No user jo.doe@example.com', 'No user [masked]'],
])('of %j, %j loses its secret', (value, text, expected) => {
  expect(createVault(value, { rule: mask }).redact(text)).toBe(text)
  expect(createVault(value).redact(text)).toBe(expected)
})

test('bytes that hold a key go', () => {
  const other = KEY.toReversed()
  expect(createVault(KEY).redact([Buffer.from(KEY), other])).toEqual(['[masked]', other])
})

test('a file of bytes goes whole, though only its start is remembered', () => {
  const file = Uint8Array.from(
    { length: 100_000 },
    (_, n) => Math.imul(n * n + n, 0x9e3779b1) >>> 24,
  )
  const text = `(${base64(file, 'hex')}) (${base64(file, 'base64url')})`
  expect(createVault(file).redact(text)).toBe('([masked]) ([masked])')
})

test.each([
  ['undefined', 'Cannot read properties of undefined'],
  ['Bearer undefined', 'Cannot read properties of undefined'],
  ['[object Object]', 'Got [object Object]'],
  ['postgres://app:Zk29fLm4Pv@db.internal/shop?sslmode=disable', 'could not disable the button'],
  ['sid=a8f3k2j9d0s1; Domain=acmewidgets.com', 'https://app.acmewidgets.com/assets/main.js'],
  ['https://', 'https://app.acmewidgets.com/assets/main.js'],
  ['https://cdn.example.com/u/1.png', 'https://cdn.example.com'],
  ['https://cdn.example.com/u/1.png', 'https://cdn.example.com/u/'],
  ['1990-05-12T10:00:00.000Z', '1990-05-12'],
  ['jo@sunriseproperties.com', 'Missing properties'],
  ['jo@sunriseproperties24.co.uk', 'Missing properties'],
  ['sunriseproperties.co.uk', 'Missing properties'],
  ['sunriseproperties', 'Missing properties'],
  ['al@precisioncomponents.com', '/js/components/Inbox.js'],
  ['billingnotifications@acme.com', 'notifications/received'],
  ['BILLINGNOTIFICATIONS@ACME.COM', 'notifications/received'],
  ['notificationsteam2020@acme.com', 'notifications/received'],
  ['is i18next still needed?', '/js/i18next.min.js'],
  ['is getBoundingClientRect slow?', 'getBoundingClientRect failed'],
  ['not found anything yet, sorry', 'User not found'],
  ['not found anything yet', 'User not found'],
  ['Payment failed twice today', 'Payment failed'],
  ['Network Error again', 'Network Error'],
  ['just use addEventListener', "Cannot read properties of null (reading 'addEventListener')"],
  ['can you open https://app.acme.com/orders?view=all&only=failed for me', 'Request failed'],
  ['https://app.acme.com/orders?status=failed', 'Request failed'],
  ['authenticationguy', 'Authentication failed'],
  ['notificationsmanager', "Cannot read properties of undefined (reading 'notifications')"],
  ['or not', 'An error notice'],
  ['66f1a2b3c4d5e6f708192a3b', '66f1a2b3c4d5e6f708192a3c'],
  [T, `x${T.slice(1, 20)} ${T.slice(3, 12)}`],
])('with the secret %j, %j stays', (value, text) => {
  const vault = createVault([value, 'another-secret-1'])
  expect([vault.redact(text), vault.redactName(text)]).toEqual([text, text])
})

describe("a programmer's names", () => {
  test('keep a few words, which go from the text of the app', () => {
    const vault = createVault({ company: 'Acme Widgets', team: 'Customer Support' })
    const names = [
      'https://app.acmewidgets.com/assets/customer-support-4f2a.js',
      'customerSupport/opened',
    ]
    expect(names.map(vault.redactName)).toEqual(names)
    expect(vault.redact('ACME-widgets, Customer Support')).toBe('[masked], [masked]')
  })

  test('lose a token, a piece of one, and the whole of what is more than words', () => {
    const vault = createVault([T, 'C:\\Users\\isolvang', 'jo.doe@example.com'])
    const names = [
      `/${T}/a.js`,
      `open/${T.slice(5)}`,
      'file:///C:/Users/isolvang/a.js',
      'jo.doe/a.js',
    ]
    expect(names.map(vault.redactName)).toEqual([
      '/[masked]/a.js',
      'open/[masked]',
      'file:///[masked]/a.js',
      'jo.doe/a.js',
    ])
  })
})

test('a field that the rules name stays, though a secret is the same word', () => {
  const log = vi.fn()
  const rule = { user: secret, status: keep }
  const vault = createVault({ user: 'status', status: 'idle' }, { rule, sinks: consoleSink(log) })
  vault.setVault({ user: 'status', status: 'failed' })
  expect(log.mock.lastCall[0]).toContain('{"user":"[masked]","status":"failed"}')
})

test('an empty text has no alias', () => {
  expect(each({ parent: alias })([{ parent: '' }])).toEqual([{ parent: '' }])
})

test.each([
  ['s3Upload broken', 'files/s3Upload/pending'],
  ['ping i18next-http-backend', '/js/i18next-http-backend.js'],
  ['is it in uploadPDFDocument?', 'files/uploadPDFDocument'],
  ['the crash is in index-B7xK2mQ9.js again', '/assets/index-B7xK2mQ9.js'],
  ['it is in main.3f9a1c7e5b2d4a6f8c01.js', '/js/main.3f9a1c7e5b2d4a6f8c01.js'],
])('the message %j leaves the script or action %j', (message, name) => {
  const vault = createVault([message, `Bearer ${T}`])
  expect([vault.redactName(name), vault.redactName(`files/${T}`)]).toEqual([name, 'files/[masked]'])
})
