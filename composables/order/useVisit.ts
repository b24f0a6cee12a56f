import { onMounted, watch } from 'vue'
import {
  asFolder, type Card, isPlayingRoute, orderAt, type Plan, planVisit, type Snapshot, startsWithCards, type Visit,
} from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import { useText } from '../album/useText.ts'
import type { Deck } from '../player/useDeck.ts'
import type { NoticeBoard } from '../view/useNotice.ts'
import type { View } from '../view/useView.ts'
import { type Arrival, useAddress } from './useAddress.ts'
import { useOrderNotices } from './useOrderNotices.ts'
import { useSavedPlace } from './useSavedPlace.ts'

export interface VisitOptions {
  /** Left out in an embed, which has no overlays */
  view?: View
  keepsPlace: boolean
}

/** A new release also makes the deal a new object. */
const isListenersDoing = (now: Snapshot, before: Snapshot): boolean =>
  now.moves !== before.moves || (now.front.deal !== before.front.deal && now.album === before.album)

/** Tells `planVisit` what happens, and carries out its plans. */
export function useVisit(deck: Deck, site: Site, board: NoticeBoard, { view, keepsPlace }: VisitOptions): void {
  const { t } = useText()
  const notices = useOrderNotices(deck, board)
  const address = useAddress(site, follow, view)
  const facts = { isKnown: false, isTouched: false, hasOffer: false }
  let savesPlace = false
  const saved = keepsPlace ? useSavedPlace(deck, site, () => savesPlace) : undefined
  /** The order on the table came from an address, and was not made by the listener. */
  let isDealtByAddress = false
  /** The player's count of moves after the last that this made itself */
  let ownMoves: number | undefined

  /** Each plan also says whether the place is saved from now on. */
  function plan(event: Visit['event']): Plan {
    const table = deck.bookmark().cards
    const made = planVisit({ event, address: address.current(), album: site.album.value, table, saved, ...facts })
    savesPlace = made.savesPlace
    return made
  }

  function noteIfTableIsSeen(): void {
    facts.isKnown ||= isPlayingRoute(asFolder(address.current().route))
  }

  function deal(cards: readonly Card[]): void {
    if (facts.isKnown || facts.isTouched) deck.earlierOrders.keep()
    deck.restore({ cards, index: 0, time: 0, heard: [] })
    ownMoves = site.session?.player.snapshot.moves
    isDealtByAddress = true
    if (facts.isTouched) notices.offerUndo()
  }

  function setOffer(cards?: readonly Card[]): void {
    function take(): void {
      setOffer()
      deal(cards!)
      deck.play()
    }
    function decline(): void {
      setOffer()
      follow('stayed')
    }
    facts.hasOffer = !!cards
    deck.setOffer(cards && take)
    notices.withdraw('order')
    if (cards) notices.offerOrder(orderAt(site.album.value, address.current().route), take, decline)
  }

  function follow(arrival: Arrival): void {
    const made = plan(arrival)
    if (arrival !== 'stayed' || !made.offer) setOffer(made.offer)
    if (made.deal) deal(made.deal)
    if (made.isLinkDamaged) board.tell({ text: t('damagedLinkIgnored') })
    if (made.address) address.rewrite(made.address)
    noteIfTableIsSeen()
  }

  /** From here on the last visit's place is overwritten, so it is kept to go back to. */
  function touch(): void {
    facts.isTouched = true
    plan('stayed')
    notices.withdraw('resume')
    if (!saved || startsWithCards(deck.bookmark().cards, saved.cards)) return
    deck.earlierOrders.keep(saved)
    if (isDealtByAddress) notices.offerUndo()
  }

  onMounted(() => {
    const opening = plan('opened')
    isDealtByAddress = !!opening.deal
    noteIfTableIsSeen()
    if (site.session?.player.snapshot.status !== 'stopped') touch()
    // Also after a Play that came before the page could offer it
    if (opening.resume) notices.offerResume(opening.resume)
    if (opening.isLinkDamaged) board.tell({ text: t('damagedLink') })
  })

  watch(deck.state, (now, before) => {
    if (!now || !before) return
    const isOwnMove = now.moves === ownMoves && before.moves !== ownMoves
    const hasActed = isListenersDoing(now, before) && !isOwnMove
    const { deal } = now.front
    if (!facts.isTouched && (hasActed || now.status === 'playing')) touch()
    else if (now.moves !== before.moves) notices.withdraw('resume')
    if (deal === before.front.deal) return
    // A shuffle, or any other arranging of their own, turns the offer down.
    if (hasActed && (deal.id === before.front.deal.id || !deal.follows)) setOffer()
    follow('stayed')
  })
}
