import { Wrapped } from './Wrapped'

type Row = {
  path: string
  raw: string
  safe: string
  mark: 'kept' | 'masked' | 'dropped' | 'summary'
}

const isBranch = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.keys(value).length > 0

const show = (value: unknown): string => JSON.stringify(value) ?? ''

function toRows(raw: unknown, safe: unknown, path: string): Row[] {
  if (isBranch(raw) && isBranch(safe) && Array.isArray(raw) === Array.isArray(safe)) {
    return Object.keys({ ...raw, ...safe }).flatMap((key) =>
      toRows(raw[key], safe[key], path ? `${path}.${key}` : key),
    )
  }
  if (raw === undefined && safe === undefined) return []
  const same = JSON.stringify(raw) === JSON.stringify(safe)
  const mark =
    safe === undefined
      ? 'dropped'
      : same
        ? 'kept'
        : raw === undefined || typeof safe === 'object'
          ? 'summary'
          : 'masked'
  return [{ path: path || 'all of it', raw: show(raw), safe: show(safe), mark }]
}

const PREVIEW_LENGTH = 60

/** A long value shows its start, and opens to show the rest. */
function Value({ text }: { text: string }) {
  if (text.length <= PREVIEW_LENGTH) return <Wrapped text={text} />
  return (
    <details>
      <summary>
        <Wrapped text={`${text.slice(0, PREVIEW_LENGTH)}…`} />
      </summary>
      <Wrapped text={text} />
    </details>
  )
}

/** A raw value beside its sanitized form, field by field. */
export function Compare({ title, raw, safe }: { title: string; raw: unknown; safe: unknown }) {
  return (
    <table className="compare" aria-label={title}>
      <thead>
        <tr>
          <th>{title}</th>
          <th>Raw</th>
          <th>Sanitized</th>
        </tr>
      </thead>
      <tbody>
        {toRows(raw, safe, '').map((row) => (
          <tr key={row.path} className={row.mark}>
            <th scope="row">
              <Wrapped text={row.path} />
            </th>
            <td>
              <Value text={row.raw} />
            </td>
            <td>
              <span className="badge">{row.mark}</span> <Value text={row.safe} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  )
}
