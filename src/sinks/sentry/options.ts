import { checkReportOptions, REPORT_OPTIONS } from '../../reports/createReporter'
import { checkOptions } from '../../values/check'
import { checkClient } from '../checkClient'

type TagValue = string | number | boolean | null | undefined

/** What the sink uses of a Sentry SDK. Loose enough for any SDK package and version. */
export interface SentrySdk {
  getClient(): object | undefined
  getIsolationScope(): object
}

export interface SentrySinkOptions<State = unknown> {
  /** Whether each action leaves a `redux.action` breadcrumb. Default: true. */
  breadcrumbs?: boolean
  /** The breadcrumbs of so many last actions also show what each changed in the state. Default: 0. */
  changes?: number
  /** Whether errors get the `state` context. Default: true. */
  context?: boolean
  /** Whether errors get `redux_state.json`. Default: true. */
  attachment?: boolean
  /** The attachment is cut to this size. Default: 1,000,000. */
  maxAttachmentBytes?: number
  /** Whether user feedback also gets the state and the changes. Default: false. */
  feedback?: boolean
  /** Tags for an error. Those that the app set itself win. */
  tags?: (state: State) => Record<string, TagValue> | null | undefined
  /** The user for an error. Fields that the app set itself win. */
  user?: (state: State) => Record<string, unknown> | null | undefined
  /** Unless this returns `true`, nothing of Redux is recorded, kept or sent. Secrets are still removed. */
  consent?: (state: State) => boolean | null | undefined
  /** Runs over the app's text in each outgoing event, span, log and metric, for example `scrub`. */
  scrub?: (text: string) => string
  /** Tells stores apart: the context becomes `state_<name>`, the file `redux_state_<name>.json`. */
  name?: string
  /** The SDK to report through, in place of `@sentry/browser`. */
  sdk?: SentrySdk
}

export function checkSinkOptions(options: SentrySinkOptions): void {
  checkOptions(options, {
    breadcrumbs: 'boolean',
    ...REPORT_OPTIONS,
    context: 'boolean',
    attachment: 'boolean',
    maxAttachmentBytes: 'number',
    feedback: 'boolean',
    tags: 'function',
    user: 'function',
    name: 'string',
    sdk: 'object',
  })
  checkReportOptions(options)
}

export function checkSdk(sdk: unknown): void {
  checkClient(sdk, 'getClient')
  checkClient(sdk, 'getIsolationScope')
}
