import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { onDelivery, startSentry } from '../shop/reporting'
import { store } from './inspector'
import { recordDelivery } from './sent'
import { Received } from './Received'
import { Shop } from './Shop'
import { Timeline } from './Timeline'

onDelivery(recordDelivery)
startSentry()

createRoot(document.getElementById('root') as HTMLElement).render(
  <Provider store={store}>
    <header className="masthead">
      <h1>redux-sieve</h1>
      <p>Use the shop, and watch what leaves the store. Nothing goes further than this machine.</p>
    </header>
    <main>
      <Shop />
      <Received />
      <Timeline />
    </main>
  </Provider>,
)
