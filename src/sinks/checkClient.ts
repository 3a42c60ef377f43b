import { advice, check } from '../values/check'
import { kindOf } from '../values/kinds'

/** Throws unless a vendor's client has the method that a sink will call. */
export function checkClient(client: unknown, method: string): void {
  check(
    typeof Object(client)[method] === 'function',
    `client: ${kindOf(client)} with no ${method}()`,
    advice("Expected the vendor's own client"),
  )
}
