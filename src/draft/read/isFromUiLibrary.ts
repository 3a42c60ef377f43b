import type ts from 'typescript'

const PACKAGES = [
  'csstype|web|react|react-dom|react-native|preact|vue|svelte|solid-js|lit|jquery',
  'styled-components|styled-system|antd|react-bootstrap|framer-motion|motion-dom',
]
const SCOPES =
  'angular|vue|mui|material-ui|emotion|chakra-ui|mantine|radix-ui|fluentui|react-types|stitches'

/** Matches `node_modules/csstype/`, `node_modules/@types/react/` and `node_modules/@mui/material/`. */
const UI_PACKAGE = new RegExp(
  `/node_modules/((@types/)?(${PACKAGES.join('|')})|@(${SCOPES})/[^/]+)/(?!.*node_modules/)`,
)

/** Matches TypeScript's `lib.dom.d.ts` and `lib.dom.iterable.d.ts`. */
const DOM_LIBRARY = /\/lib\.(dom|webworker)[\w.]*\.d\.ts$/

/**
 * Whether the DOM, CSS or a UI framework declares this property. Asking for each property, and not for
 * its type, also covers `Omit<CSSProperties, 'color'>` and an interface that extends `SVGAttributes`.
 */
export const isFromUiLibrary = ({ declarations = [] }: ts.Symbol): boolean =>
  declarations.length > 0 &&
  declarations.every((node) => {
    const { fileName } = node.getSourceFile()
    return UI_PACKAGE.test(fileName) || DOM_LIBRARY.test(fileName)
  })
