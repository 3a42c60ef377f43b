/** Imports a package of this folder, for a test that lies outside it. */
export const load = (name) => import(name)
