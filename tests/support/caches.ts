// What caches in front of a host do to its Date. Each makes a function from the host's time and a path to the headers.
export const dateOf = time => new Date(time).toUTCString()

/** @param headersOf Given the time, and when the reply was stored. That is undefined on a miss. */
const cache = (headersOf, { readsQuery = false, lifetime = Infinity } = {}) => () => {
  const stored = new Map()
  return (now, url) => {
    const key = readsQuery ? url : url.split('?')[0]
    const isHit = now - stored.get(key) < lifetime
    if (!isHit) stored.set(key, now)
    return headersOf(now, isHit ? stored.get(key) : undefined)
  }
}

const ageOf = (now, storedAt) => Math.floor((now - storedAt) / 1000)
const keepsDate = (now, storedAt) => storedAt ? { Date: dateOf(storedAt), Age: ageOf(now, storedAt) } : { Date: dateOf(now) }
/** Even a miss has an age, of 0 or 1. */
const renewsDate = (now, storedAt) => ({ Date: dateOf(now), Age: storedAt ? ageOf(now, storedAt) : Math.floor(now) % 2 })

export const CACHES = {
  'no cache': cache(now => ({ Date: dateOf(now) })),
  'Netlify': cache(renewsDate),
  'Netlify, if it reads the query': cache(renewsDate, { readsQuery: true }),
  'a plain cache': cache(keepsDate, { readsQuery: true }),
  'a CDN that ignores the query': cache(keepsDate),
  'one that keeps a reply for a second': cache(keepsDate, { lifetime: 1000 }),
}
