import { warn } from '../../../values/development'

/** The fields by which Sentry tells users apart. */
const IDENTITY = ['id', 'username', 'email']
/** An alias, such as `#1`, or a marker, such as `[masked]`. */
const STAND_IN = /^#\d+$|^\[[\w ]+]$/

const warned = /* @__PURE__ */ new WeakSet<object>()

/** Warns once in development if the `user` option names a user by what is the same for everybody. */
export function warnOfSharedUser(option: object, fields: readonly [string, unknown][]): void {
  try {
    if (process.env.NODE_ENV !== 'production' && !warned.has(option)) checkUser(option, fields)
  } catch {
    // Without `process` this is not a development build.
  }
}

function checkUser(option: object, fields: readonly [string, unknown][]): void {
  const [name] =
    fields.find(([key, value]) => IDENTITY.includes(key) && STAND_IN.test(`${value}`)) ?? []
  if (!name) return
  warned.add(option)
  warn(
    `the ${name} that the user option returns is an alias or a marker. Aliases start at #1 on each page, so Sentry would count all users as one. Keep an opaque id, or leave the field out.`,
  )
}
