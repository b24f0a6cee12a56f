/** Shuffledeck's folder among the user's caches */
export function cacheDir(): string

/** Node's flags for our own scripts */
export const PRELOAD: string[]
