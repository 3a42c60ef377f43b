import { check } from '../rules/check'
import { kindOf, type Fields } from '../rules/values'

/** Throws unless a vendor's client has the method that a sink will call. */
export function checkClient(client: unknown, method: string): void {
  check(
    typeof (client as Fields | undefined)?.[method] === 'function',
    'client',
    `${kindOf(client)} with no ${method}()`,
  )
}
