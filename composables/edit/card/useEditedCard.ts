import { useRoute, useRouter } from '#imports'
import { computed, ref, type Ref, watch } from 'vue'
import type { CardView } from '../../../core/edit/index.ts'
import { editRoute, useEditor } from '../session/useEditor.ts'

/** The card that the address names. `visit` changes for another card, and not when this one is renamed. */
export function useEditedCard(): { card: Readonly<Ref<CardView | undefined>>, visit: Readonly<Ref<number>> } {
  const { view } = useEditor()
  const route = useRoute()
  const router = useRouter()
  const visit = ref(0)
  const page = computed(() => String(route.params.page))

  const card = computed<CardView | undefined>((last) => {
    const { cards } = view.value
    const current = cards.find(card => card.page === page.value)
    const named = current ?? cards.find(card => card.formerPages.includes(page.value))
    if (named || last?.page !== page.value) return named
    // Its slug has been changed by hand, or a rename has been undone.
    return cards.find(({ file, page }) => file === last.file || last.formerPages.includes(page))
  })

  watch([card, page], ([now, nowPage], [before, pageBefore]) => {
    if (nowPage !== pageBefore && now?.file !== before?.file) visit.value++
    if (now && now.page !== nowPage) void router.replace(editRoute(now))
  }, { immediate: true })
  return { card, visit }
}
