/**
 * Wraps work that is asked for again and again. One run follows another, and all who ask meanwhile share the next.
 * The promise settles after a run that began no earlier than the call.
 */
export function repeated(work: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve()
  let isQueued = false
  return () => {
    if (isQueued) return last
    isQueued = true
    last = last.catch(() => undefined).then(() => {
      isQueued = false
      return work()
    })
    return last
  }
}
