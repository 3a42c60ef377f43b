import type ts from 'typescript'
import { isJavaScript } from '../isJavaScript'
import { isUnknown } from './isUntyped'
import type { Argument, Data, Field, Project } from './types'

const UNTYPED: Data = { name: undefined, leaves: new Set(['unknown']), choices: [] }

/** Matches the names of parameters that say nothing of the value. */
const GENERIC_NAME = /^_?(args?|body|data|dto|form|input|params|payload|request|values?)?$/

/** The object that a parameter such as `{ email, password }` takes. */
function dataOfPattern(pattern: ts.ObjectBindingPattern): Data {
  const fields = pattern.elements
    .filter(({ dotDotDotToken }) => !dotDotDotToken)
    .map(({ propertyName, name }): Field => {
      const key = (propertyName ?? name).getText().replace(/^["']|["']$/g, '')
      return { name: key, data: UNTYPED, isOptional: false }
    })
  const origin = `${pattern.getSourceFile().fileName}:${pattern.pos}`
  return {
    name: undefined,
    leaves: new Set(),
    choices: [],
    insideId: origin,
    inside: { is: 'object', fields, isPartial: true, origin },
  }
}

/**
 * Reads the argument of a thunk or an endpoint. The parameter that receives it tells what its type cannot:
 * that the string of `(token) => ...` is a token, and in JavaScript, which fields there are.
 *
 * @param owner The name of the thunk or the endpoint.
 * @param data What its type says.
 * @param receiver The function that takes it.
 */
export function readArgument(
  { compiler }: Project,
  owner: string,
  data: Data,
  receiver: ts.SignatureDeclaration | undefined,
): Argument {
  const parameter = receiver?.parameters[0]?.name
  const fallback = `${owner} args`
  if (!parameter) return { name: fallback, data }

  // In JavaScript, Redux Toolkit takes an argument that has no annotation for `void`.
  const lacksType = isUnknown(data) && isJavaScript(parameter.getSourceFile().fileName)
  if (compiler.isObjectBindingPattern(parameter))
    return { name: fallback, data: lacksType ? dataOfPattern(parameter) : data }
  const isNamed = compiler.isIdentifier(parameter) && !GENERIC_NAME.test(parameter.text)
  return { name: isNamed ? parameter.text : fallback, data: lacksType ? UNTYPED : data }
}
