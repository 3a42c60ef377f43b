import type ts from 'typescript'
import type { ReadData } from './createDataReader'
import type { ResolutionCheck } from './createResolutionCheck'
import { isUntyped } from './isUntyped'
import { loadsStore } from './loadsStore'
import { readArgument } from './readArgument'
import { exportsOf, nodesIn, targetOf, typeAt } from './symbols'
import type { Api, Endpoint, Project } from './types'

const MAKES_API = /createApi|injectEndpoints/

/** Finds the api of RTK Query that has this `reducerPath`, in the app's own files. */
export function findApi(
  project: Project,
  reducerPath: string,
  read: ReadData,
  check: ResolutionCheck,
): Api {
  const { compiler, checker, program } = project

  function isTheApi(type: ts.Type): boolean {
    const path = type.getProperty('injectEndpoints') && typeAt(project, type, 'reducerPath')
    return !!path?.isStringLiteral() && path.value === reducerPath
  }

  const endpointsOf = (api: ts.Type): ts.Symbol[] =>
    typeAt(project, api, 'endpoints')?.getProperties() ?? []

  const queryOf = ({ declarations = [] }: ts.Symbol): ts.SignatureDeclaration | undefined =>
    declarations
      .flatMap(nodesIn)
      .filter(compiler.isFunctionLike)
      .find((node) => /^query(Fn)?$/.test(compiler.getNameOfDeclaration(node)?.getText() ?? ''))

  function readEndpoint(symbol: ts.Symbol): Endpoint {
    const typeOf = (name: string): ts.Type | undefined =>
      typeAt(project, checker.getTypeOfSymbol(symbol), 'Types', name)
    const result = read(typeOf('ResultType') ?? checker.getAnyType())
    if (isUntyped(result)) check.declarations(symbol.declarations ?? [])
    const args = read(typeOf('QueryArg') ?? checker.getAnyType())
    return {
      name: symbol.name,
      args: readArgument(project, symbol.name, args, queryOf(symbol)),
      result,
      isInfinite: typeOf('InfiniteQueryDefinition') !== undefined,
    }
  }

  const sources = program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && MAKES_API.test(source.text))
  // Calls, since what `injectEndpoints` gives is often not exported.
  const all = sources
    .flatMap(nodesIn)
    .filter((node) => compiler.isCallExpression(node) && MAKES_API.test(node.expression.getText()))
    .map((call) => checker.getTypeAtLocation(call))
    .filter(isTheApi)
  const endpoints = new Map(all.flatMap(endpointsOf).map((symbol) => [symbol.name, symbol]))

  // The one with the fewest endpoints is the base. The others may be meant to load lazily.
  const [base] = sources
    .flatMap((source) =>
      exportsOf(project, source).map((symbol) => {
        const type = checker.getTypeOfSymbol(targetOf(project, symbol))
        return { source, name: symbol.name, type }
      }),
    )
    .filter(({ type }) => isTheApi(type))
    .sort((a, b) => endpointsOf(a.type).length - endpointsOf(b.type).length)

  return {
    endpoints: [...endpoints.values()].map(readEndpoint),
    hasInjected: !!base && endpointsOf(base.type).length < endpoints.size,
    file: base?.source.fileName,
    exported:
      base && !loadsStore(project, base.source)
        ? { name: base.name, file: base.source.fileName }
        : undefined,
  }
}
