import { onBeforeUnmount, onMounted, type Ref, shallowRef } from 'vue'
import { handover, TABLE_ID } from '../../startup/handover.ts'
import { Table, type TableView } from '../../table/table.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import { useDeck } from '../player/useDeck.ts'
import { reportLoading } from '../view/reportLoading.ts'
import { useNotice } from '../view/useNotice.ts'

/** Joins the table that the HTML has laid. After a visit to another page, it lays a new one. */
export function useTable(cloth: Readonly<Ref<HTMLElement | null>>): Readonly<Ref<TableView>> {
  const { session, baseUrl } = useAlbum()
  const report = reportLoading(useNotice(), useText(), baseUrl)
  const deck = useDeck()
  const view = shallowRef<TableView>({ side: 'back', cards: [], inTheAir: [] })

  async function allowThrows(): Promise<void> {
    const hand = await import('../../directives/swipable.ts').catch(() => undefined)
    if (!hand) return report.failed(() => void allowThrows())
    report.loaded()
    deck.table.value?.allowThrows(hand.Swipe)
  }

  onMounted(() => {
    const table = handover().table ?? new Table(cloth.value!.querySelector(`#${TABLE_ID}`)!, session!.player, baseUrl)
    handover().table = undefined
    deck.table.value = table
    table.commands = deck
    // In a task of its own, since the cards have only just been moved.
    table.onView = next => setTimeout(() => view.value = next)
    void table.fetchArt()
    void allowThrows()
  })
  onBeforeUnmount(() => {
    deck.table.value?.dispose()
    deck.table.value = undefined
    // The next table asks again.
    report.loaded()
  })

  return view
}
