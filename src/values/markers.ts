// Markers avoid the words that Sentry's server blanks, such as "secret" and "token".

/** In place of a value that `mask` or `secret` hides. */
export const MASKED = '[masked]'
/** In place of a property that could only be read by running its code. */
export const GETTER = '[getter]'
/** In place of a function, whose source is never sent. */
export const FUNCTION = '[function]'
/** In place of something whose sanitizing threw. */
export const FAILED = '[failed]'
/** Ends a text that was cut, stands for a value that was, and keys the number of fields left out. */
export const CUT = '...[cut]'
/** In place of an object inside itself. */
export const CIRCULAR = '[circular]'
/** In place of an object that throws when it is looked at, such as a revoked proxy. */
export const UNREADABLE = '[unreadable]'

/** A list may have, under this key, a list of tests. The members that pass an earlier one are cut last. */
export const KEEP_FIRST: unique symbol = /* @__PURE__ */ Symbol.for('redux-sieve.keep-first.1')
