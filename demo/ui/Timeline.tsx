import { useState } from 'react'
import { Compare } from './Compare'
import { useSeen } from './inspector'

export function Timeline() {
  const { steps } = useSeen()
  const [chosen, choose] = useState<number>()
  const step = steps.find(({ id }) => id === chosen) ?? steps.at(-1)

  return (
    <section className="card" aria-labelledby="store">
      <header>
        <h2 id="store">What the store holds</h2>
        <button className="quiet" onClick={() => choose(undefined)} disabled={!chosen}>
          Follow the latest
        </button>
      </header>
      <fieldset className="timeline" aria-label="Actions, newest first">
        {[...steps].reverse().map(({ id, raw, safe, claimedBy }) => (
          <label key={id}>
            <input type="radio" name="step" checked={id === step?.id} onChange={() => choose(id)} />
            <code>{raw.action.type}</code>
            <small>
              {claimedBy
                ? `${safe.action ? 'claimed' : 'ignored'} by ${claimedBy}`
                : 'unclaimed: type only'}
            </small>
          </label>
        ))}
      </fieldset>
      {step && <Compare title="Action" raw={step.raw.action} safe={step.safe.action} />}
      {step && <Compare title="State" raw={step.raw.state} safe={step.safe.state} />}
    </section>
  )
}
