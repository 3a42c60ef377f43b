/**
 * Counts the members of collections that have been sanitized or compared, and never goes down. An error
 * reads it before and after each action's changes, to stop within its budget whatever the machine's speed.
 */
export const work = { members: 0 }
