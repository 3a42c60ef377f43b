/** A mistake that the user can mend. It is printed without a stack. */
export class DraftError extends Error {
  constructor(mistake: string, fix: string) {
    super(`[redux-sieve] ${mistake}. ${fix}`)
  }
}
