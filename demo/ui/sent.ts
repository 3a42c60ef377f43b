// What this tab has sent, and what Sentry's own enhancer would have sent in its place.
import type { UnknownAction } from '@reduxjs/toolkit'
import { describeEnvelope, parseEnvelope, type Report } from '../envelope'
import type { Delivery } from '../shop/reporting'
import { findLeakedKinds } from '../verdict/findLeakedKinds'
import { collectPersonalData, type PersonalData } from '../verdict/personalData'
import { createObservable } from './createObservable'
import type { Mirrored } from './stock.worker'

/** Defined by buildPage.ts. */
declare const PAGE_TERMS: string

/** A report with its verdict, which is worked out once, so that later typing cannot change it. */
export interface JudgedReport extends Report {
  eventId: string
  /** The kinds of personal data that were searched for, and those that were found. */
  checked: string[]
  leaked: string[]
}

interface Sent {
  /** The latest report of each enhancer. */
  sieve?: JudgedReport
  stock?: JudgedReport
  /** Whether each report arrived, by event id. One that is on its way has no entry. */
  arrived: Record<string, boolean>
  analytics: Delivery[]
}

const MAX_ANALYTICS_EVENTS = 200

/** All that the code and the browser may write into a report, whatever the user types. */
const pageText = JSON.stringify([
  PAGE_TERMS,
  navigator.userAgent,
  location.href,
  document.referrer,
  Intl.DateTimeFormat().resolvedOptions(),
]).toLowerCase()

const personalData: PersonalData = new Map()

export const sent = createObservable<Sent>({ arrived: {}, analytics: [] })

function judge(envelope: string): JudgedReport {
  return {
    ...describeEnvelope(envelope),
    eventId: parseEnvelope(envelope).event?.event_id ?? '',
    checked: [...personalData.keys()].sort(),
    leaked: findLeakedKinds(envelope, personalData, pageText),
  }
}

const stockWorker = new Worker('/stock.worker.js')
stockWorker.onmessage = ({ data }: MessageEvent<string>) =>
  sent.update((before) => ({ ...before, stock: judge(data) }))

export const mirror = (message: Mirrored): void => stockWorker.postMessage(JSON.stringify(message))

export function recordAction(action: UnknownAction): void {
  collectPersonalData(personalData, action)
  mirror({ action })
}

export function recordDelivery(delivery: Delivery): void {
  sent.update((before) => {
    if (delivery.service === 'analytics')
      return { ...before, analytics: [...before.analytics, delivery].slice(-MAX_ANALYTICS_EVENTS) }
    const sieve = judge(delivery.body)
    return { ...before, sieve, arrived: { ...before.arrived, [sieve.eventId]: delivery.arrived } }
  })
}
