/** Shuffledeck's folder among the user's caches */
export function cacheDir(): string
