import { DraftError } from '../DraftError'
import { createDataReader } from './createDataReader'
import { createResolutionCheck } from './createResolutionCheck'
import { findApi } from './findApi'
import { findReducers } from './findReducers'
import { findSliceSources } from './findSliceSources'
import { findStateType, type StateType } from './findStateType'
import { initialStateOf } from './initialStateOf'
import { isUnknown } from './isUntyped'
import type { Api, Data, Field, Project, SliceSource } from './types'

/** A key of the root state, and all that is known about it. */
export interface AppSlice extends Field, SliceSource {
  readonly api: Api | undefined
}

function fieldsOf({ inside }: Data): readonly Field[] | undefined {
  if (inside?.is === 'object') return inside.fields
  // With redux-undo around the root reducer, the earlier states are left out.
  if (inside?.is === 'undo history')
    return [{ name: 'present', data: inside.present, isOptional: false }]
  return undefined
}

/** @param typeName The name that was given with `--type`. */
export function readApp(
  project: Project,
  typeName: string | undefined,
): { state: StateType; slices: AppSlice[] } {
  const check = createResolutionCheck(project)
  const read = createDataReader(project, check)
  const state = findStateType(project, typeName, check)
  const root = read(state.type)

  const fields = fieldsOf(root)
  if (!fields) {
    check.strictly(state.declarations)
    throw new DraftError(
      `the ${state.origin} ${state.name} names no slices`,
      isUnknown(root)
        ? "Its state is any, unknown or empty. Write out the state's type, and name it with --type."
        : 'Expected a plain object with a field for each slice. Name such a type with --type.',
    )
  }

  const reducers = findReducers(
    project,
    fields.map(({ name }) => name),
    check,
  )
  const unknown = fields.filter(({ data }) => isUnknown(data))
  check.strictly(unknown.flatMap(({ name }) => reducers.get(name)?.entry ?? []))
  // One reducer that is `any` can spoil the types of the others.
  if (unknown.length) check.declarations(state.declarations)

  const typed = fields.map((field) => {
    const initial = isUnknown(field.data) && initialStateOf(project, reducers.get(field.name))
    return initial ? { ...field, data: read(initial) } : field
  })
  const sources = findSliceSources(project, typed, reducers, read)
  const slices = typed.map((field) => ({
    ...field,
    ...(sources.get(field.name) as SliceSource),
    api:
      field.data.inside?.is === 'query cache'
        ? findApi(project, field.name, read, check)
        : undefined,
  }))
  return { state, slices }
}
