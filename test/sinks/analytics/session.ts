import { createSliceTransformer, combineTransformers, keep, mask, secret } from 'redux-sieve'
import { box, user } from '../../support/app'

export const TOKEN = 'k7Qp2Vx9LmZ4tR8wB3nY'
export const LINK = `https://app.example/reset?t=${TOKEN}&step=2`

/** Keeps the box. `user.email` holds the token, under the given rule. */
const guarding = (rule) =>
  combineTransformers(
    [
      createSliceTransformer(user, { plan: keep, email: rule }),
      createSliceTransformer(box, keep, { set: keep }),
    ],
    { strict: true },
  )

/** `mask` hides the field alone, so it is the control for `secret`. */
export const TRANSFORMERS = { mask: guarding(mask), secret: guarding(secret) }
