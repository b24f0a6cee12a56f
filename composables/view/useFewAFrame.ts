import { onScopeDispose, type Ref, shallowRef, triggerRef, watch } from 'vue'

const isAlike = <T extends object>(a: T, b?: T): boolean =>
  a === b || (!!b && (Object.keys(a) as (keyof T)[]).every(key => a[key] === b[key]))

/**
 * Follows a set of items, but takes only a few new or changed ones in each frame, since drawing all at once would be a
 * long task. One that has changed stays as it was until its turn. One that has gone goes at once.
 * @param wanted By key, the most urgent first
 * @param aFrame How many items such as this one a frame has time for
 */
export function useFewAFrame<T extends object>(
  wanted: () => ReadonlyMap<string, T>, aFrame: (item: T) => number,
): Readonly<Ref<ReadonlyMap<string, T>>> {
  const taken = shallowRef(new Map<string, T>())
  let waiting: [string, T][] = []
  // Not `useRafFn`, which runs twice a frame if it is resumed straight after it has paused itself.
  let frame = 0

  function takeSome(): void {
    let shareUsed = 0
    const firstLeft = waiting.findIndex(([, item], index) => {
      shareUsed += 1 / aFrame(item)
      return index > 0 && shareUsed > 1
    })
    for (const [key, item] of waiting.splice(0, firstLeft < 0 ? Infinity : firstLeft)) taken.value.set(key, item)
    triggerRef(taken)
    frame = waiting.length ? requestAnimationFrame(takeSome) : 0
  }

  watch(wanted, (items) => {
    for (const key of taken.value.keys()) if (!items.has(key)) taken.value.delete(key)
    triggerRef(taken)
    waiting = [...items].filter(([key, item]) => !isAlike(item, taken.value.get(key)))
    if (waiting.length) frame ||= requestAnimationFrame(takeSome)
  }, { immediate: true })
  onScopeDispose(() => cancelAnimationFrame(frame))

  return taken
}
