// What differs between `npm test` and `npm run test:compat`. A test file that imports this runs in both.
import { load } from '../compat/load'

export const IS_COMPAT = import.meta.env.MODE === 'compat'

/** The aliases that test/compat/package.json gives to the old versions of each package, oldest first. */
const OLD_VERSIONS = {
  '@reduxjs/toolkit': ['rtk1'],
  '@sentry/browser': ['sentry8', 'sentry9', 'sentry10'],
  '@sentry/node': ['sentry-node10'],
  immutable: ['immutable3', 'immutable4'],
  redux: ['redux4'],
}

/** The names under which this tier has a package: its own in `npm test`, or else those of its old versions. */
export const namesOf = (name) => (IS_COMPAT ? OLD_VERSIONS[name] : [name])

/** The modules of this tier's versions of a package. */
export const versionsOf = (name) =>
  Promise.all(namesOf(name).map((each) => (IS_COMPAT ? load(each) : import(each))))

/** Those of the Sentry SDKs that are of this major version or a later one. */
export const since = (major, sdks) => sdks.filter((sdk) => parseInt(sdk.SDK_VERSION) >= major)

/** How often a slow property runs: in full in the compat tier, and a fifth of that in `npm test`. */
export const runsOf = (full) => (IS_COMPAT ? full : Math.ceil(full / 5))
