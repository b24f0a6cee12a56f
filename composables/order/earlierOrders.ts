import { computed, type Ref, shallowRef } from 'vue'
import type { Bookmark, Player } from '../../core/index.ts'

const MOST_KEPT = 20

/** The orders that were replaced in this visit, each with its place, so that any replacing can be undone */
export interface EarlierOrders {
  last: Readonly<Ref<Bookmark | undefined>>
  /** By default, the one on the table */
  keep: (bookmark?: Bookmark) => void
  /** Goes back to the last that was kept. */
  undo: () => void
}

export function createEarlierOrders(player: Pick<Player, 'bookmark' | 'restore'>): EarlierOrders {
  const kept = shallowRef<Bookmark[]>([])
  const last = computed(() => kept.value.at(-1))
  return {
    last,
    keep(bookmark = player.bookmark()) {
      kept.value = [...kept.value, bookmark].slice(-MOST_KEPT)
    },
    undo() {
      if (last.value) player.restore(last.value)
      kept.value = kept.value.slice(0, -1)
    },
  }
}
