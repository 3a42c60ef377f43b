import type { AppSlice } from '../read/readApp'
import type { ActionPart } from '../read/types'
import { isVoid } from '../read/isUntyped'
import { spaced } from '../wordsOf'
import type { ChooseRule } from './createRuleChooser'
import { hasPersonalTopic } from './isPersonal'
import { partsOf } from './partsOf'
import { hasSecret } from './rulesIn'
import type { DraftedAction, Rule, Shape } from './types'

/** Matches what an action's name says has happened: the ` received` of `token received`. */
const EVENT = /( (\w+[^e]ed|set|sent|success|request|action))+$/

/** Matches the `set ` of `set page size`. */
const VERB = /^(set|update|change|save|store|receive|select|fetch|load|get) /

/** The name that a field with this payload would have. An object keeps the verb, as in `reset password`. */
function payloadName(action: string, { data }: ActionPart): string {
  const words = spaced(action.replace(/.*\//, '')).replace(EVENT, '')
  return data.inside?.is === 'object' ? words : words.replace(VERB, '')
}

/** The state's rule for a field, or for the hidden object that the field is in. */
function ruleAt(rule: Rule | undefined, path: readonly string[]): Rule | undefined {
  if (rule?.is === 'undoHistory') return ruleAt(rule.present, path)
  if (rule?.is === 'recursive') return path.length ? ruleAt(rule.body, path) : undefined
  const [name, ...others] = path
  if (name === undefined || rule?.is === 'unreviewed') return rule
  return rule?.is === 'shape' ? ruleAt(rule.fields.get(name), others) : undefined
}

/** Adds a rule at a path such as `['meta', 'arg']`. */
function addAt(shape: Shape, [name = '', ...others]: readonly string[], rule: Rule): void {
  if (!others.length) return void shape.fields.set(name, rule)
  const inner: Shape = { is: 'shape', name, fields: new Map() }
  shape.fields.set(name, inner)
  addAt(inner, others, rule)
}

/** Chooses a rule for each action that carries something. The others leave as `{ type }`. */
export function draftActions(
  slice: AppSlice,
  stateRule: Rule,
  choose: ChooseRule,
): DraftedAction[] {
  return slice.actions.flatMap((action) => {
    const context = [action.name, action.type ?? '', ...action.handledBy]

    function ruleFor(part: ActionPart): Rule {
      const path = part.storedAt ?? []
      const chosen = choose(path.at(-1) ?? part.name ?? payloadName(action.name, part), part.data, {
        owner: path.at(-2) ?? slice.name,
        isPersonal: [...context, ...path].some(hasPersonalTopic),
      })
      // What the state hides must not leave in the action that sets it.
      const stored = ruleAt(stateRule, path)
      if (!stored || hasSecret(chosen) || partsOf(stored).length) return chosen
      if (path.length) return stored.is === 'unreviewed' || stored.is === 'secret' ? stored : chosen
      // The whole slice has one rule, as for `token: string` or `patient`.
      if (stored.is === 'secret') return part.data.leaves.has('text') ? stored : chosen
      return stored.is === 'unreviewed' && stored.note === 'personal' ? stored : chosen
    }

    const rule: Shape = { is: 'shape', name: action.name, fields: new Map() }
    for (const part of action.parts.filter(({ data }) => !isVoid(data))) {
      const inner = ruleFor(part)
      // Without a type there is nothing to review, unless the name says that it is a secret.
      if (inner.is === 'secret' || !part.data.leaves.has('unknown')) addAt(rule, part.path, inner)
    }
    return rule.fields.size ? { ...action, rule } : []
  })
}
