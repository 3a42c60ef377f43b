import { memo, useState } from 'react'
import { Compare } from './Compare'
import { timeline, type Step } from './inspector'
import { Wrapped } from './Wrapped'

function describeHandling({ slice, safe }: Step): string {
  if (!slice) return 'no rule: type only'
  return safe.action ? `${slice} rules` : `ignored by ${slice} rules`
}

interface RowProps {
  step: Step
  checked: boolean
  onPick: (step: Step) => void
}

const Row = memo(function Row({ step, checked, onPick }: RowProps) {
  return (
    <label>
      <input type="radio" name="step" checked={checked} onChange={() => onPick(step)} />
      <code>
        <Wrapped text={step.raw.action.type} />
        {step.count > 1 && ` ×${step.count}`}
      </code>
      <small>{describeHandling(step)}</small>
    </label>
  )
})

export function Timeline() {
  const steps = timeline.useValue()
  const [picked, setPicked] = useState<Step>()
  const listed = steps.find(({ id }) => id === picked?.id)
  // The picked step stays, even once it is too old for the timeline.
  const rows = picked && !listed ? [...steps, picked] : steps
  const shown = listed ?? picked ?? steps[0]

  return (
    <section className="card" aria-labelledby="store">
      <header>
        <h2 id="store">What the store holds</h2>
        <button className="quiet" onClick={() => setPicked(undefined)} disabled={!picked}>
          Follow the latest
        </button>
      </header>
      <p className="hint">
        Each slice has rules that say which fields may leave. Pick an action to see what they made
        of it. An ignored action is not reported at all.
      </p>
      <fieldset className="timeline" aria-label="Actions, newest first">
        {rows.map((step) => (
          <Row key={step.id} step={step} checked={step === shown} onPick={setPicked} />
        ))}
      </fieldset>
      {shown && <Compare title="Action" raw={shown.raw.action} safe={shown.safe.action} />}
      {shown && <Compare title="State" raw={shown.raw.state} safe={shown.safe.state} />}
    </section>
  )
}
