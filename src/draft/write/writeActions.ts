import type { DraftedAction, Rule, Slice } from '../decide/types'
import type { Module } from './createModule'
import { camelCase } from './createNamer'
import { keyOf, type WriteRule } from './createRuleWriter'
import type { Code } from './layOut'
import { noteOf } from './noteOf'

/** Returns the third argument of `createSliceTransformer`, or undefined if no action has a rule. */
export function writeActions(slice: Slice, module: Module, write: WriteRule): Code | undefined {
  function writeWhen({ name, type = '', creator, rule }: DraftedAction): Code {
    // A default export is the slice if a path leads on from it, as in `userSlice.actions.signedIn`.
    const defaultName = creator?.path?.[0] === 'actions' ? `${slice.key} slice` : `${name} action`
    const matcher = creator
      ? module.import(creator, camelCase(defaultName))
      : module.style.quote(type)
    return module.call('when', matcher, write(rule, module))
  }

  // A map is checked against the slice object. Without that, `when` is checked against each creator.
  const isMapped = ({ isOwn }: DraftedAction): boolean => isOwn && !!slice.exported
  const entries = slice.actions.filter(isMapped).map(({ name, rule }) => {
    const payload = rule.fields.get('payload') as Rule
    return { key: keyOf(name, module), value: write(payload, module), comment: noteOf(payload) }
  })
  const whens = slice.actions.filter((action) => !isMapped(action)).map(writeWhen)

  const map: Code[] = entries.length ? [{ brackets: '{}', isTall: true, entries }] : []
  if (!whens.length) return map[0]
  // The map comes last, since it also claims the actions of the slice's own thunks.
  return { brackets: '[]', isTall: true, entries: [...whens, ...map].map((value) => ({ value })) }
}
