import type { SerializedError } from '@reduxjs/toolkit'
import type { ComponentProps, ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { checkOut, itemAdded, noteTyped } from '../shop/cart.slice'
import { catalogApi } from '../shop/catalog.api'
import { report } from '../shop/reporting'
import type { State, Store } from '../shop/store'
import { consentChanged, profileSaved, signedOut, signIn } from '../shop/user.slice'
import { PLANTED } from '../story'
import { mirror } from './inspector'

const CHECKOUT_NOTES = {
  open: '',
  paying: 'Paying…',
  paid: 'Paid. Thank you!',
  failed: 'Declined, and reported to Sentry.',
}

const Field = ({ label, ...input }: { label: string } & ComponentProps<'input'>) => (
  <label className="field">
    {label}
    <input autoComplete="off" {...input} />
  </label>
)

const Form = ({
  submit,
  children,
}: {
  submit: (field: (name: string) => string) => unknown
  children: ReactNode
}) => (
  <form
    onSubmit={(event) => {
      event.preventDefault()
      const data = new FormData(event.currentTarget)
      submit((name) => String(data.get(name)))
    }}
  >
    {children}
  </form>
)

function reportToBoth(error: SerializedError): void {
  report(error)
  mirror({ error: error.message ?? '' })
}

export function Shop() {
  const dispatch = useDispatch<Store['dispatch']>()
  const { account, consent } = useSelector((state: State) => state.user)
  const { items, giftNote, checkout } = useSelector((state: State) => state.cart)
  const { data: products = [] } = catalogApi.useRecommendedQuery(account?.email ?? '')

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
        submit={(field) =>
          account
            ? dispatch(signedOut())
            : dispatch(signIn({ email: field('email'), password: field('password') }))
        }
      >
        <Field label="Email" name="email" defaultValue={PLANTED.email} readOnly={!!account} />
        <Field
          label="Password"
          name="password"
          type="password"
          defaultValue={PLANTED.password}
          readOnly={!!account}
        />
        <button>{account ? 'Sign out' : 'Sign in'}</button>
      </Form>

      <Form
        submit={(field) =>
          dispatch(profileSaved({ street: field('street'), country: field('country') }))
        }
      >
        <Field label="Street" name="street" defaultValue={PLANTED.street} />
        <Field label="Country" name="country" defaultValue="NO" />
        <button>Save profile</button>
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
        submit={(field) =>
          dispatch(checkOut({ card: field('card') }))
            .unwrap()
            .catch(reportToBoth)
        }
      >
        <Field
          label="Gift note"
          value={giftNote}
          onChange={({ target }) => dispatch(noteTyped(target.value))}
        />
        <Field
          label="Card (one ending in 0002 is declined)"
          name="card"
          defaultValue={PLANTED.card}
        />
        <button disabled={!account || !items.length}>
          Pay €{items.reduce((sum, { price }) => sum + price, 0)}
        </button>
        <p className="hint" role="status">
          {CHECKOUT_NOTES[checkout] ||
            (account && items.length ? '' : 'Sign in and add something to pay.')}
        </p>
      </Form>
    </section>
  )
}
