// What hosts take, from each one's own docs. `init` reads this before any package is installed.

export const MIB = 2 ** 20

/** In bytes */
export const GITHUB_LIMITS = { file: 100 * MIB, push: 2048 * MIB }

/** Netlify's free plan pays for deploys and data out of one allowance, and pauses the site when that is spent. */
export const NETLIFY_CREDITS = { aMonth: 300, aDeploy: 15, aGigabyte: 20 }
