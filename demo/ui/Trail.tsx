import type { TrailStep } from '../envelope'
import { Wrapped } from './Wrapped'

/** A report's breadcrumbs, each action with what it changed. */
export function Trail({ steps }: { steps: TrailStep[] }) {
  return (
    <ol className="trail" aria-label="Trail, newest first" tabIndex={0}>
      {steps.map(({ title, details, changes }, index) => (
        <li key={index}>
          <strong>
            <Wrapped text={title} />
          </strong>
          {details.length > 0 && (
            <p className="details">
              <Wrapped text={details.join(' · ')} />
            </p>
          )}
          {changes.map((change) => (
            <p key={change} className="change">
              <Wrapped text={change} />
            </p>
          ))}
        </li>
      ))}
    </ol>
  )
}
