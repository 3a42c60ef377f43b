import { cached } from '../values/cached'
import { oneOf } from './detector'

export type IsSensitive = (name: string) => boolean

// A name is judged by how it ends, since that is what the value is: `authToken` is a token, and
// `tokenType` is not.

/** Long enough to be recognised with no word break before them, as in `accesstoken`. */
const ENDINGS = [
  // Passwords
  /pass(word|wd|phrase|code|wort)s?|(security|secret|challenge)answers?|maidenname/,
  /contrase[ñn]a|motdepasse|kennwort|wachtwoord|lösenord|hasło|пароль|密码|密碼|パスワード|비밀번호/,
  // Sessions and keys. Other tokens in the plural are counted or designed, as in `maxTokens`.
  /secrets?|token|authori[sz]ation|cookie|credentials?|sess(ion)?ids?|connectsid/,
  /(access|refresh|auth|api|bearer|session|device|push|csrf|reset)tokens|(auth|session)cookies/,
  /(api|access|secret|priv(ate)?|signing|(en|de)cryption|licen[sc]e|master|session|auth)keys?/,
  /(account|subscription|recovery|wallet|shared|consumer|hmac|ssh|servicerole|activation)keys?/,
  /codeverifier|saml(response|assertion)|clientassertion|connectionstring|keystore/,
  // One-time codes and wallets
  /(verification|verify|confirmation|security|recovery|backup|reset|activation|access)codes?/,
  /(auth|authori[sz]ation|authentication|authenticator|login|signin|unlock|device|magic)codes?/,
  /(otp|mfa|2fa|twofa|twofactor|onetime|sms)codes?|验证码|驗證碼|認証コード|暗証番号|인증번호/,
  /mnemonics?|(seed|recovery|secret|backup|mnemonic)(phrase|words)s?|(wallet|master|otp)seed/,
  // Cards and accounts
  /(card|account|acct|routing)(number|num|no)s?|(credit|debit)cards?|bankaccount|sortcode/,
  /cardverificationvalue|card(code|pan|expiry|expiration)|kontonummer/,
  // Identity documents
  /passports?|driv(ers?|ing)licen[sc]e|socialsecurity|aadhaa?r|codicefiscale|personnummer/,
  /(tax|taxpayer|national|government|passport|citizen|voter)ids?|steuerid|身份证号?/,
  /(socialsecurity|passport|licen[sc]e|tax|taxfile|insurance|identity|identification)(number|num|no)s?/,
  /(nationalid|taxid|aadhaa?r|nhs|medicare|medicalrecord)(number|num|no)s?/,
  // Birth and phone
  /ofbirth|birth(date|day)s?|geburtsdatum|date(de)?naissance|fecha(de)?nacimiento|生年月日/,
  /(phone|mobile|contact|fax|whatsapp)(number|num|no)s?|(tele|cell|mobile|home|work)phones?|msisdn/,
  /tel[eé]fon([eo]|nummer)?|téléphone|телефон|电话|電話番号|手机号|전화번호/,
]

/** Too short for that: `spin` is no PIN, and `hotel` no phone number. */
const LAST_WORDS = [
  /auth|pass|pwd|pw|psw|pswd|senha|jwt|csrf|xsrf|bearer|creds|[th]?otp|id tokens/,
  /(pin|cvv|cvc|ssn|iban|phone|tel|cell|cc|pan|id|ni) ?(code|number|num|no)s?/,
  /m?pin|cvv|cvc|cvn|ccv|ssns?|ibans?|dob|phones?|tel|fax/,
  /itin|nino|cpf|cnpj|dni|nif|curp|bsn|pesel/,
  /(user|customer|contact|primary|alternate) mobile/,
]

/** Sensitive only on their own: `paddingMobile` and `designTokens` are not. */
const WHOLE_NAMES = /^(tokens|cookies|mobile|sid|tin|sin|ein)$/

/** Trailing words that do not change what the value is. */
const NEUTRAL =
  /( (\d+|confirm|confirmation|repeat|again|hash|value|string|str|raw|plain|input|header|list|hex|pem|base 64|encrypted))+$/

const MAX_NAME_LENGTH = 64

/** `X-API-Key`, `apiKey` and `API_KEY` all end in `api key`. */
const wordsOf = (name: string): string =>
  name
    .slice(-MAX_NAME_LENGTH)
    .replace(/(\p{Ll})(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})|(\p{L})(?=\d)|\d(?=\p{Lu})/gu, '$& ')
    .replace(/[^\p{L}\p{M}\d]+/gu, ' ')
    .trim()
    .toLowerCase()

const joined = (words: string): string => words.replace(/ /g, '')

/** Tells sensitive names in any casing style, the app's own included. */
export function createIsSensitive(extra: readonly string[]): IsSensitive {
  // As lookbehinds, they are tried once, from the end, and not from every letter.
  const ending = new RegExp(`$(?<=${oneOf(ENDINGS)})`)
  const lastWord = new RegExp(`$(?<=(?:^| )${oneOf(LAST_WORDS)})`)
  const ownEndings = extra.map((name) => joined(wordsOf(name)))

  function judge(name: string): boolean {
    const words = wordsOf(name)
    const core = words.replace(NEUTRAL, '')
    if (WHOLE_NAMES.test(core) || lastWord.test(core) || ending.test(joined(core))) return true
    // An ending may hold a neutral word, as `connectionString` does.
    if (core !== words && ending.test(joined(words))) return true
    const parts = ownEndings.length ? words.split(' ') : []
    return parts.some((_part, index) => ownEndings.includes(parts.slice(index).join('')))
  }

  // Every row of a table has the same keys.
  return cached(judge)
}

/** Tells names such as `appVersion` and `build`, under which `1.2.3.4` is no address. */
export const isVersionName = (name: string): boolean =>
  /(^| )(version|ver|semver|build|release|revision|firmware|dist)( (name|number|code|string))?$/.test(
    wordsOf(name),
  )
