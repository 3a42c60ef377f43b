import { useState } from 'react'
import { sent, type JudgedReport } from './sent'
import { Trail } from './Trail'
import { Wrapped } from './Wrapped'

function Report({ report }: { report: JudgedReport }) {
  const { error, trail, files, checked, leaked } = report
  return (
    <>
      <p role="status" className={leaked.length ? 'verdict bad' : 'verdict good'}>
        {leaked.length ? `Leaked: ${leaked.join(', ')}` : 'No personal data in this report'}
      </p>
      {checked.length > 0 && (
        <small>
          Searched for all past values of: {checked.join(', ')}. A value that is very short, or made
          of the page’s own words, counts only in its own field.
        </small>
      )}
      <p className="error">{error}</p>
      <Trail steps={trail} />
      {files.map(([title, text]) => (
        <details key={title}>
          <summary>{title}</summary>
          <pre tabIndex={0}>{text}</pre>
        </details>
      ))}
    </>
  )
}

function LatestReport({ showStock }: { showStock: boolean }) {
  const { sieve, stock, arrived } = sent.useValue()
  if (!sieve)
    return (
      <p className="hint">Nothing yet. Sign in, add something and pay: the card is declined.</p>
    )
  if (!arrived[sieve.eventId])
    return (
      <p role="status" className="verdict undelivered">
        The last report did not arrive. Is the demo’s server still running?
      </p>
    )
  if (!showStock) return <Report report={sieve} />
  if (stock?.eventId === sieve.eventId) return <Report report={stock} />
  return <p className="hint">Sentry’s own enhancer has made no report of this error.</p>
}

function AnalyticsEvents() {
  const { analytics } = sent.useValue()
  const received = analytics.filter(({ arrived }) => arrived).map(({ body }) => body)
  const lost = analytics.length - received.length
  if (!analytics.length)
    return <p className="hint">Nothing yet. Allow analytics, then add something.</p>
  return (
    <>
      {received.length > 0 && (
        <pre tabIndex={0}>
          <Wrapped text={received.join('\n')} />
        </pre>
      )}
      {lost > 0 && <p className="problem">Events that did not arrive: {lost}</p>}
    </>
  )
}

export function Received() {
  const [showStock, setShowStock] = useState(false)

  return (
    <div className="column">
      <section className="card" aria-labelledby="sentry">
        <h2 id="sentry">
          {showStock ? 'What Sentry would have received' : 'What Sentry received'}
        </h2>
        <label className="switch">
          <input
            type="checkbox"
            role="switch"
            aria-describedby="stock"
            checked={showStock}
            onChange={({ target }) => setShowStock(target.checked)}
          />
          With Sentry’s own enhancer instead
        </label>
        <small id="stock">
          That is <code>Sentry.createReduxEnhancer()</code> with no options, on a copy of this
          store. Its report is never sent.
        </small>
        <LatestReport showStock={showStock} />
      </section>
      <section className="card" aria-labelledby="analytics">
        <h2 id="analytics">What analytics received</h2>
        <AnalyticsEvents />
      </section>
    </div>
  )
}
