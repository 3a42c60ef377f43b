import type { ComponentProps } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { checkOut, itemAdded, noteTyped } from '../shop/cart.slice'
import { catalogApi } from '../shop/catalog.api'
import type { State, Store } from '../shop/store'
import { consentChanged, COUNTRIES, profileSaved, signedOut, signIn } from '../shop/user.slice'
import { PLANTED } from '../story'
import { Form } from './Form'

const CHECKOUT_NOTES = {
  open: '',
  paying: 'Paying…',
  paid: 'Paid. Thank you!',
  failed: '',
}

/** Matches 12 to 19 digits, with any spaces and hyphens. */
const CARD_PATTERN = String.raw`[\s\-]*(\d[\s\-]*){12,19}`

const countryNames = new Intl.DisplayNames('en', { type: 'region' })

const Field = ({ label, ...input }: { label: string } & ComponentProps<'input'>) => (
  <label className="field">
    {label}
    <input autoComplete="off" {...input} />
  </label>
)

export function Shop() {
  const dispatch = useDispatch<Store['dispatch']>()
  const { account, consent } = useSelector((state: State) => state.user)
  const { items, giftNote, checkout } = useSelector((state: State) => state.cart)
  const { data: products = [] } = catalogApi.useRecommendedQuery(account?.email ?? '')
  const canPay = !!account && items.length > 0

  return (
    <section className="card shop" aria-labelledby="shop">
      <h2 id="shop">The shop</h2>
      <label className="switch">
        <input
          type="checkbox"
          role="switch"
          checked={consent}
          onChange={({ target }) => dispatch(consentChanged(target.checked))}
        />
        Allow analytics
      </label>

      <Form
        button={account ? 'Sign out' : 'Sign in'}
        submit={(field) =>
          account
            ? dispatch(signedOut())
            : dispatch(signIn({ email: field('email'), password: field('password') })).unwrap()
        }
      >
        <Field
          label="Email"
          name="email"
          type="email"
          required
          defaultValue={PLANTED.email}
          readOnly={!!account}
        />
        <Field
          label="Password"
          name="password"
          type="password"
          required
          defaultValue={PLANTED.password}
          readOnly={!!account}
        />
      </Form>

      <Form
        button="Save profile"
        submit={(field) =>
          dispatch(profileSaved({ street: field('street'), country: field('country') }))
        }
      >
        <Field label="Street" name="street" defaultValue={PLANTED.street} />
        <label className="field">
          Country
          <select name="country">
            {COUNTRIES.map((code) => (
              <option key={code} value={code}>
                {countryNames.of(code)}
              </option>
            ))}
          </select>
        </label>
      </Form>

      <ul className="products">
        {products.map(({ sku, name, price }) => (
          <li key={sku}>
            {name} <small>€{price}</small>
            <button
              className="quiet"
              aria-label={`Add ${name}`}
              onClick={() => dispatch(itemAdded({ sku, price }))}
            >
              Add
            </button>
          </li>
        ))}
      </ul>

      <Form
        button={`Pay €${items.reduce((sum, { price }) => sum + price, 0)}`}
        disabled={!canPay}
        submit={(field) => dispatch(checkOut({ card: field('card') })).unwrap()}
      >
        <Field
          label="Gift note"
          value={giftNote}
          onChange={({ target }) => dispatch(noteTyped(target.value))}
        />
        <Field
          label="Card (one ending in 0002 is declined)"
          name="card"
          inputMode="numeric"
          required
          pattern={CARD_PATTERN}
          title="12 to 19 digits"
          defaultValue={PLANTED.card}
        />
      </Form>
      <p className="hint" role="status">
        {CHECKOUT_NOTES[checkout] || (canPay ? '' : 'Sign in and add something to pay.')}
      </p>
    </section>
  )
}
