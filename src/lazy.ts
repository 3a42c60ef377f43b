export { createLazyEnhancer } from './enhancer/createLazyEnhancer'
export type { SieveEnhancer } from './enhancer/types'
