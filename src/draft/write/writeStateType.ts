import type { StateType } from '../read/findStateType'
import type { Module } from './createModule'
import { genericOf, layOut, type Code } from './layOut'

export interface Root extends Pick<StateType, 'name' | 'origin' | 'comesFromStore'> {
  readonly file: string
}

const returnTypeOf = (type: Code): Code => genericOf('ReturnType', type)

/** Adds `type Name = ...`, and returns the name. */
export function declareType(base: string, type: Code, module: Module): string {
  const name = module.name(base)
  module.add(layOut(`type ${name} =`, type, module.style.end))
  return name
}

/** Imports the state's type, or derives it from the store or the reducer. Returns its name. */
export const writeStateType = (root: Root, module: Module): string =>
  module.once('state type', () => {
    const imported = (defaultName: string): string => module.import(root, defaultName, 'type')
    const derive = (from: Code): string => declareType('RootState', returnTypeOf(from), module)
    switch (root.origin) {
      case 'type':
        return imported('RootState')
      case 'reducer':
        return derive(`typeof ${imported('rootReducer')}`)
      case 'store':
        return derive(`typeof ${imported('store')}.getState`)
      case 'store factory':
        return derive(
          `ReturnType<typeof ${imported('makeStore')}>[${module.style.quote('getState')}]`,
        )
    }
  })
