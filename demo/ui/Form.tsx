import type { SerializedError } from '@reduxjs/toolkit'
import { useState, type ReactNode } from 'react'
import { report } from '../shop/reporting'
import { mirror, sent } from './sent'

interface Failure {
  error: SerializedError
  eventId: string
}

/** An error's `code` is the HTTP status, so an error without one had no answer. */
function describeError({ code }: SerializedError): string {
  if (!code) return 'The shop’s server did not answer.'
  return code === '402' ? 'Declined.' : `The shop refused, with status ${code}.`
}

function FailureMessage({ error, eventId }: Failure) {
  const arrived = sent.useValue().arrived[eventId]
  const outcome = arrived ? 'Reported to Sentry.' : 'The report did not reach Sentry.'
  return (
    <p className="problem" role="alert">
      {describeError(error)} {arrived === undefined ? 'Reporting…' : outcome}
    </p>
  )
}

interface FormProps {
  /** Gets a function that reads a field by name. If it rejects, the error is reported and shown. */
  submit: (field: (name: string) => string) => unknown
  button: string
  disabled?: boolean
  children: ReactNode
}

/** A form that runs one submission at a time, and says what became of a failed one. */
export function Form({ submit, button, disabled = false, children }: FormProps) {
  const [isPending, setPending] = useState(false)
  const [failure, setFailure] = useState<Failure>()

  async function run(data: FormData): Promise<void> {
    setPending(true)
    setFailure(undefined)
    try {
      await submit((name) => String(data.get(name)))
    } catch (thrown) {
      const error = thrown as SerializedError
      const eventId = report(error)
      mirror({ error: error.message ?? '', eventId })
      setFailure({ error, eventId })
    } finally {
      setPending(false)
    }
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        if (!isPending) void run(new FormData(event.currentTarget))
      }}
    >
      {children}
      <button
        disabled={disabled}
        // Unlike `disabled`, this keeps the keyboard's focus on the button.
        aria-disabled={disabled || isPending}
        onClick={(event) => {
          // A local server can answer between the two clicks of a double click.
          if (event.detail > 1) event.preventDefault()
        }}
      >
        {button}
      </button>
      {failure && <FailureMessage {...failure} />}
    </form>
  )
}
