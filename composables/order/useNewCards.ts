// Tells a listener who comes back which cards have come out since. docs/formats.md describes what is stored.
import { inject, type InjectionKey, onMounted, provide, type Ref, shallowRef, watch } from 'vue'
import { type Card, cardsNamedBy, encodeOrder } from '../../core/index.ts'
import { placeKeyOf } from '../../startup/orders.ts'
import { recall, remember } from '../../startup/storage.ts'
import type { Site } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'

type Slugs = Readonly<Ref<ReadonlySet<string>>>

const NEW_CARDS: InjectionKey<Slugs> = Symbol('new cards')
const TITLES_NAMED = 3

/** None, if the code is damaged or is another album's. */
function cardsSince(code: unknown, deck: readonly Card[]): Card[] {
  const known = new Set(typeof code === 'string' ? cardsNamedBy(code, deck) : [])
  return known.size ? deck.filter(card => !known.has(card)) : []
}

/** All that a listener of an earlier release has. One that names under half of the deck is taken for a selection. */
function orderOfSavedPlace(baseUrl: string, deck: readonly Card[]): unknown {
  const { order } = recall(placeKeyOf(baseUrl))
  return cardsSince(order, deck).length <= deck.length / 2 ? order : undefined
}

export function provideNewCards(deck: Deck, { album, baseUrl }: Site, { tell, withdraw }: NoticeBoard): void {
  const { t, list } = useText()
  const key = `shuffledeck:known:${baseUrl}`
  const slugs = shallowRef(new Set<string>())
  provide(NEW_CARDS, slugs)
  let known = recall(key).order ?? orderOfSavedPlace(baseUrl, album.value.cards)

  function rememberKnown(cards: readonly Card[]): void {
    known = encodeOrder(cards)
    remember(key, { version: 1, order: known })
  }

  const seeTo = (): void => rememberKnown(album.value.cards)

  function announce(cards: Card[]): void {
    const named = cards.slice(0, TITLES_NAMED).map(({ title }) => title)
    const titles = list(cards.length > TITLES_NAMED ? [...named, '…'] : named)
    function run(): void {
      seeTo()
      deck.arrange(cards)
      deck.play()
    }
    const text = t('newCards', { count: cards.length, titles })
    tell({ kind: 'newCards', text, action: { label: t('hearNew'), run }, onDismiss: seeTo })
  }

  function compare(): void {
    const { cards } = album.value
    const fresh = cardsSince(known, cards)
    // New cards stay new, also over a reload, until the listener has taken or closed their notice.
    rememberKnown(cards.filter(card => !fresh.includes(card)))
    if (!fresh.length) return withdraw('newCards')
    slugs.value = new Set([...slugs.value, ...fresh.map(({ slug }) => slug)])
    announce(fresh)
  }

  // In a task of its own, since the cards are being laid out.
  onMounted(() => setTimeout(compare))
  watch(album, compare)
}

/** The slugs of those that are new to this visit */
export const useNewCards = (): Slugs => inject(NEW_CARDS, shallowRef(new Set<string>()))
