import { checkOut, itemAdded, noteTyped } from './shop/cart.slice'
import { catalogApi } from './shop/catalog.api'
import { report } from './shop/reporting'
import type { Store } from './shop/store'
import { consentChanged, profileSaved, signIn } from './shop/user.slice'

/** Made-up personal data. None of it may reach Sentry or analytics. */
export const PLANTED = {
  email: 'shopper@example.com',
  password: 'correct-horse-42',
  token: 'tok_9f8e7d6c/5b4a',
  street: '12 Sample Street',
  note: 'Get well soon',
  card: '4000 0000 0000 0002',
}

/** A visit that ends in a declined card. */
export async function playStory({ dispatch }: Store): Promise<void> {
  const { email, password, street, note, card } = PLANTED
  dispatch(consentChanged(true))
  await dispatch(signIn({ email, password }))
  dispatch(profileSaved({ street, country: 'NO' }))
  const products = await dispatch(catalogApi.endpoints.recommended.initiate(email)).unwrap()
  for (const { sku, price } of products.slice(0, 2)) dispatch(itemAdded({ sku, price }))
  dispatch(noteTyped(note))
  await dispatch(checkOut({ card })).unwrap().catch(report)
}
