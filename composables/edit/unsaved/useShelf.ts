// Keeps one album's unsaved work in the browser, where a reload and the other tabs find it.
import { useEventListener } from '@vueuse/core'
import { attempt, sortBy } from 'lodash-es'
import { computed, type Ref, shallowReactive, watch } from 'vue'
import type { Unsaved } from '../../../core/edit/index.ts'
import { recall, remember } from '../../../startup/storage.ts'

export interface Shelf {
  /** The oldest first */
  all: Readonly<Ref<Unsaved[]>>
  put: (work: Unsaved) => void
  drop: (id: string) => void
}

/** Each piece has a key of its own, so that two tabs never write over each other's. */
export function useShelf(albumId: () => string | undefined): Shelf {
  const prefix = computed(() => `shuffledeck:unsaved:${albumId()}:`)
  const byKey = shallowReactive(new Map<string, Unsaved>())

  function read(key: string): void {
    if (!key.startsWith(prefix.value)) return
    const work = recall(key) as unknown as Unsaved
    if (Array.isArray(work.path)) byKey.set(key, work)
    else byKey.delete(key)
  }

  watch(prefix, () => {
    byKey.clear()
    // Storage may be blocked. The work then lasts as long as the page.
    attempt(() => Object.keys(localStorage).forEach(read))
  }, { immediate: true, flush: 'sync' })
  useEventListener('storage', ({ key }) => key && read(key))

  return {
    all: computed(() => sortBy([...byKey.values()], 'id')),
    put(work) {
      byKey.set(prefix.value + work.id, work)
      remember(prefix.value + work.id, work)
    },
    drop(id) {
      byKey.delete(prefix.value + id)
      attempt(() => localStorage.removeItem(prefix.value + id))
    },
  }
}
