// Invented secrets in the formats of real ones. `hidden` lists the parts that must never leave.
import fc from 'fast-check'

const DIGITS = '0123456789'
const HEX = `${DIGITS}abcdef`
const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'
const BASE62 = DIGITS + UPPER + UPPER.toLowerCase()

/** Without the bias of fast-check towards repeats, which no generator of keys has. */
export const drawn = (alphabet, length) =>
  fc.noBias(fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length }))
export const hex = (length) => drawn(HEX, length)
const base64url = (json) => Buffer.from(JSON.stringify(json)).toString('base64url')
const prefixed = (prefix, body) => body.map((text) => prefix + text)
const inside = (token, wrap) => token.map((text) => ({ value: wrap(text), hidden: [text] }))

export const token = fc.oneof(
  drawn(BASE62, 32),
  drawn(BASE62, 900),
  drawn(`${BASE62}+/`, 40),
  hex(64),
  prefixed('0x', hex(64)),
  prefixed('ghp_', drawn(BASE62, 36)),
  prefixed('sk_live_', drawn(BASE62, 24)),
  prefixed('AKIA', drawn(`${UPPER}234567`, 16)),
  prefixed('AIza', drawn(`${BASE62}_-`, 35)),
  fc.tuple(drawn(DIGITS, 12), drawn(BASE62, 24)).map((parts) => `xoxb-${parts.join('-')}`),
  fc
    .tuple(hex(8), hex(4), hex(3), hex(3), hex(12))
    .map(([a, b, c, d, e]) => `${a}-${b}-4${c}-a${d}-${e}`),
)

/** Each has a random text, of which no long piece may leave. */
export const randomSecret = fc.oneof(
  { weight: 5, arbitrary: inside(token, (text) => text) },
  inside(drawn(`${BASE62}_-`, 43), (signature) =>
    [
      base64url({ alg: 'HS256', typ: 'JWT' }),
      base64url({ sub: signature.slice(0, 4) }),
      signature,
    ].join('.'),
  ),
  inside(drawn(BASE62, 26), (text) => `Bearer ${text}`),
  inside(
    drawn(BASE62, 26),
    (id) => `sid=${id}; Domain=acmewidgets.com; Path=/assets; SameSite=Strict`,
  ),
  inside(drawn(BASE62, 18), (key) => `postgres://app:${key}@db.internal/shop?sslmode=disable`),
  inside(
    hex(64),
    (signature) =>
      'https://files.acmewidgets.com/report.pdf?X-Amz-Algorithm=AWS4-HMAC-SHA256&X-Amz-Expires=604800' +
      `&response-content-disposition=attachment&X-Amz-Signature=${signature}`,
  ),
  hex(64).map((digits) => {
    const bytes = Buffer.from(digits, 'hex')
    const hidden = [digits, bytes.toString('base64').replace('=', ''), bytes.toString('base64url')]
    return { value: Uint8Array.from(bytes), hidden }
  }),
)

const given = fc.constantFrom('Ingrid', 'Søren', 'Amélie', 'Kwabena', 'Мирослава')
const family = fc.constantFrom('Solvang', 'Østby', "O'Rourke", 'Quillfeather')
const login = fc.constantFrom('isolvang', 'k.quillfeather', 'amelie1987')

export const personalSecret = fc.oneof(
  fc.tuple(given, family).map((parts) => parts.join(' ')),
  login.map((name) => `${name}@corp.example`),
  login.map((name) => `C:\\Users\\${name}\\Documents`),
  login.map((name) => `/home/${name}/tax return.pdf`),
  family.map((name) => `17 ${name} Lane, Flat 4`),
  fc.constantFrom('Winter2024rain', 'p@ss "w0rd" & more', 'zoo able acid add age aim air all'),
)
