// What GA4 takes in each place that holds parameters.
import { MAX_NAME } from './googleNames'

export interface Scope {
  /** The names that mean something to GA4, most needed first. They get their places before others. */
  readonly known: readonly string[]
  readonly reserved: readonly string[]
  readonly maxCount: number
  readonly countsKnown: boolean
  readonly maxName: number
  readonly maxText: number
}

const PROMOTION = ['promotion_id', 'promotion_name', 'creative_name', 'creative_slot']
const LIST = ['item_list_id', 'item_list_name']

export const EVENT: Scope = {
  known: /* @__PURE__ */ [
    ['send_to', 'groups', 'event_timeout', 'debug_mode', 'user_id', 'user_properties'],
    ['ecommerce', 'items', 'value', 'currency', 'transaction_id', 'tax', 'shipping', 'coupon'],
    ['affiliation', 'payment_type', 'shipping_tier', 'customer_type'],
    LIST,
    PROMOTION,
    ['page_location', 'page_referrer', 'page_title', 'search_term', 'method'],
    ['content_type', 'content_id', 'item_id'],
  ].flat(),
  reserved: [],
  maxCount: 25,
  countsKnown: true,
  maxName: MAX_NAME,
  maxText: 100,
}

export const ITEM: Scope = {
  known: /* @__PURE__ */ [
    ['item_id', 'item_name', 'item_brand', 'item_variant', 'price', 'quantity', 'discount'],
    ['item_category', 'item_category2', 'item_category3', 'item_category4', 'item_category5'],
    ['affiliation', 'coupon', 'currency', 'index', 'location_id'],
    LIST,
    PROMOTION,
  ].flat(),
  reserved: [],
  maxCount: 27,
  countsKnown: false,
  maxName: MAX_NAME,
  maxText: 100,
}

export const USER: Scope = {
  known: [],
  reserved: [
    'first_open_after_install',
    'first_open_time',
    'first_visit_time',
    'last_deep_link_referrer',
    'user_id',
  ],
  maxCount: 25,
  countsKnown: true,
  maxName: 24,
  maxText: 36,
}
