// The first pass on wider users, with the kind of allow-list that an app would write: it names some
// fields, while the others must copy all of them and censor the personal ones.
import pinoRedact from '@pinojs/redact'
import { freeze } from '@reduxjs/toolkit'
import { createSliceTransformer, each, keep, mask } from 'redux-sieve'
import type { Variant } from './app'
import type { Contender } from './measure'

const MASKED = '[masked]'
const PERSONAL = ['name', 'email', 'phone', 'birthDate', 'address.street']

const createUser = (id: number) => ({
  id,
  name: `User ${id}`,
  email: `user${id}@example.com`,
  phone: `+47 9${id}`,
  birthDate: '1990-01-01',
  plan: id % 3 ? 'free' : 'pro',
  role: 'member',
  locale: 'nb',
  createdAt: '2026-01-01',
  visits: 0,
  address: { street: `${id} High Street`, city: 'Oslo', country: 'NO' },
})

const sanitizeUser = (user: ReturnType<typeof createUser>): object => ({
  ...user,
  name: MASKED,
  email: MASKED,
  phone: MASKED,
  birthDate: MASKED,
  address: { ...user.address, street: MASKED },
})

export function wideRows({
  size,
  layout,
  frozen,
}: Variant): Record<'sieve' | 'pino' | 'hand', Contender> {
  const list = Array.from({ length: size }, (_, id) => createUser(id))
  const state = { users: layout === 'array' ? list : { ...list } }
  if (frozen) freeze(state, true)

  const rule = {
    users: each({ id: keep, email: mask, plan: keep, role: keep, address: { country: keep } }),
  }
  const rows = layout === 'array' ? 'users[*]' : 'users.*'
  const pino = pinoRedact({
    paths: PERSONAL.map((field) => `${rows}.${field}`),
    censor: MASKED,
    serialize: false,
  })
  return {
    sieve: () => createSliceTransformer('state', rule).transformState(state),
    pino: () => pino(state),
    hand: () => (layout === 'array' ? list.map(sanitizeUser) : { ...list.map(sanitizeUser) }),
  }
}
