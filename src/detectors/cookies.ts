// Cookies with no `Cookie:` before them, as `document.cookie` returns them.
import {
  after,
  anyOf,
  assigned,
  before,
  hinted,
  matching,
  oneOf,
  type Candidate,
  type Detector,
} from './detector'

/** Cookies that hold a session, under names that are not sensitive elsewhere. */
const SESSION_COOKIES = [
  /(?:^|[._-])(?:s?sid|sess|remember_?me)$/,
  /session(?:[._](?:sig|\d+))?$/,
  /^__(?:host|secure)-/,
  /^\.(?:aspnet|aspx)|^aspsessionid|^fedauth/, // ASP.NET
  /^remember_web_|^wordpress_(?:logged_in|sec)_|^s?sess[\da-f]{32}$/, // Laravel, WordPress, Drupal
  /^keycloak_identity|^cf_clearance$|^_oauth2_proxy|^s?apisid$|^hsid$/,
]

/** A pair starts after a character that none holds, which keeps the search linear. */
const PAIR = /(?<![^\s;"'(])[\w.-]+=([^\s;"'()]{16,})/g
/** Parameters that are written as cookies are. */
const NO_COOKIE = /\b(?:boundary|filename|name|domain|path)=$/i

/** In a list of cookies, a long random value identifies someone, whatever its name. */
function isOpaqueCookie(candidate: Candidate): boolean {
  const { found } = candidate
  const isOpaque = /[\w%+-]{16}/.test(found) && /\d/.test(found) && /[a-z]/i.test(found)
  const isListed =
    /^; ?(?:[\w.-]+=|HttpOnly|Secure)/.test(after(candidate)) ||
    /; ?[\w.-]+=$/.test(before(candidate))
  return isOpaque && isListed && !NO_COOKIE.test(before(candidate))
}

export function cookies(): Detector {
  const sessionCookie = new RegExp(oneOf(SESSION_COOKIES), 'i')
  const sessions = assigned({
    name: /(?<![\w.-])([\w.-]{1,128})=(?:"(?=[^\s,}\]]))?/g,
    accepts: (name) => sessionCookie.test(name),
    value: /(?!(?:null|undefined|true|false)\b|\[[a-z]+\])[^\s;&"'<>\\)]*/y,
  })
  return hinted(/=/, anyOf(sessions, hinted(/;/, matching(PAIR, isOpaqueCookie))))
}
