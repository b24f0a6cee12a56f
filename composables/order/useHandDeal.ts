import { computed, type Ref, ref, shallowRef, watch } from 'vue'
import { type Card, cardsInDeck, collatorFor } from '../../core/index.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import { useDeck } from '../player/useDeck.ts'
import { cardMeantBy, cardsMatching } from './findByTitle.ts'

export interface HandDeal {
  query: Ref<string>
  /** By title */
  matches: Readonly<Ref<Card[]>>
  dealt: Readonly<Ref<Card[]>>
  status: Readonly<Ref<string>>
  toggle: (card: Card) => void
  dealTyped: () => void
  undo: () => void
  play: () => void
}

// They outlive the dialog, which Back or a stray tap can close.
const picks = shallowRef<Card[]>([])

export function useHandDeal(): HandDeal {
  const { t } = useText()
  const { album } = useAlbum()
  const deck = useDeck()
  const query = ref('')
  const isAmbiguous = ref(false)
  const { compare } = collatorFor(album.value.lang)
  const byTitle = computed(() => album.value.cards.toSorted((a, b) => compare(a.title, b.title)))
  const matches = computed(() => cardsMatching(byTitle.value, query.value))
  const dealt = computed(() => cardsInDeck(picks.value, album.value.cards))
  watch([query, picks], () => isAmbiguous.value = false)

  const status = computed(() => {
    const last = dealt.value.at(-1)
    if (isAmbiguous.value) return t('severalMatch')
    if (!last) return t('pickFirst')
    return t('picked', { number: dealt.value.length, count: byTitle.value.length, title: last.title })
  })

  function toggle(card: Card): void {
    picks.value = dealt.value.includes(card) ? dealt.value.filter(other => other !== card) : [...dealt.value, card]
  }

  function dealTyped(): void {
    const free = matches.value.filter(card => !dealt.value.includes(card))
    const card = cardMeantBy(free, query.value)
    isAmbiguous.value = !card && free.length > 1 && !!query.value.trim()
    if (!card) return
    toggle(card)
    query.value = ''
  }

  function play(): void {
    const cards = cardsInDeck([...dealt.value, ...deck.order.value], album.value.cards)
    const { front, heard } = deck.state.value!
    // If it opens with the card in play, that card simply goes on.
    const goesOn = front === heard && !front.standIn && cards[0] === deck.heardCard.value
    if (goesOn) deck.reorder(cards)
    else deck.arrange(cards)
    deck.play()
    picks.value = []
  }

  return { query, matches, dealt, status, toggle, dealTyped, play, undo: () => picks.value = dealt.value.slice(0, -1) }
}
