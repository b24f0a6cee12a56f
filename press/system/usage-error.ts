/** The call is wrong, as opposed to the album. */
export class UsageError extends Error {}
