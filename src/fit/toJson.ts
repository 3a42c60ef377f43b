// Serializes the result of `fit`, reusing the JSON of large members from an earlier error.
import { isObject } from '../values/kinds'

/** A member that has already been serialized. */
export class Written {
  constructor(readonly json: string) {}
}

/** Unlike an array's `join`, this does not copy the texts. */
const join = (texts: readonly string[]): string => texts.reduce((all, text) => `${all},${text}`)

/** As `JSON.stringify`, for plain data whose own members may be `Written`. */
export function toJson(value: unknown): string {
  if (value instanceof Written) return value.json
  if (!isObject(value) || !Object.values(value).some((member) => member instanceof Written))
    return JSON.stringify(value ?? null)
  if (Array.isArray(value)) return `[${join(value.map(toJson))}]`
  const fields = Object.entries(value).filter(([, member]) => member !== undefined)
  return `{${join(fields.map(([key, member]) => `${JSON.stringify(key)}:${toJson(member)}`))}}`
}
