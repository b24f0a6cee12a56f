// The cards that the deck's page shows, and those that are ticked.
import { deburr } from 'lodash-es'
import { computed, ref, type Ref, shallowRef, watch } from 'vue'
import type { CardView } from '../../../core/edit/index.ts'
import { useBoxes } from '../unsaved/useBoxes.ts'
import { useUnsaved } from '../unsaved/useUnsaved.ts'
import { type Editor, useEditor } from '../session/useEditor.ts'

export interface DeckSelection {
  search: Ref<string>
  sections: Editor['sections']
  shown: Readonly<Ref<CardView[]>>
  /** Only cards that are shown, so that nothing is changed unseen */
  selected: Readonly<Ref<CardView[]>>
  isSelected: (card: CardView) => boolean
  select: (cards: CardView[], isOn: boolean) => void
  /** @param isRange Also takes all between this card and the last that was ticked. */
  tick: (card: CardView, isOn: boolean, isRange: boolean) => void
}

const fold = (text: string): string => deburr(text).toLowerCase()

const wordsOf = ({ title, slug, values }: CardView): string =>
  fold([title, slug, values?.group, values?.notes].flat().join(' '))

export function useDeckSelection(): DeckSelection {
  const editor = useEditor()
  const search = ref('')
  const files = shallowRef(new Set(useUnsaved().all.value.findLast(({ cards }) => cards)?.cards))
  let lastTicked: string | undefined

  // The form for many cards is there only while they are ticked.
  watch(useBoxes().sought, (work) => {
    if (!work?.cards) return
    files.value = new Set(work.cards)
    search.value = ''
  }, { immediate: true })

  const sections = computed(() => {
    const wanted = fold(search.value).split(/\s+/).filter(Boolean)
    const matches = (card: CardView): boolean => wanted.every(word => wordsOf(card).includes(word))
    return editor.sections.value
      .map(({ group, cards }) => ({ group, cards: cards.filter(matches) }))
      .filter(({ cards }) => cards.length)
  })
  const shown = computed(() => sections.value.flatMap(({ cards }) => cards))
  const isSelected = ({ file }: CardView): boolean => files.value.has(file)

  function select(cards: CardView[], isOn: boolean): void {
    const next = new Set(files.value)
    for (const { file } of cards) {
      if (isOn) next.add(file)
      else next.delete(file)
    }
    files.value = next
  }

  function tick(card: CardView, isOn: boolean, isRange: boolean): void {
    const here = shown.value.indexOf(card)
    const last = isRange ? shown.value.findIndex(({ file }) => file === lastTicked) : -1
    select(last < 0 ? [card] : shown.value.slice(Math.min(here, last), Math.max(here, last) + 1), isOn)
    lastTicked = card.file
  }

  return { search, sections, shown, selected: computed(() => shown.value.filter(isSelected)), isSelected, select, tick }
}
