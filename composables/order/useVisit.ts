import { onMounted, type Ref, shallowRef, watch } from 'vue'
import {
  asFolder, type Bookmark, type Card, isPlayingRoute, orderAt, type Plan, planVisit, type Snapshot, startsWithCards,
  type Visit,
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

/** What a listening party needs of the visit */
export interface PartyTable {
  /** The party's link that was last come to. It is a new object each time. */
  invitation: Readonly<Ref<{ fragment: string } | undefined>>
  /** Puts the party's order on the table, at rest. The listener's own place is kept. */
  dealParty: (cards: readonly Card[], fragment: string) => void
  /** From here on, the order on the table is like any other link's. */
  treatAsPlainLink: () => void
  /** Where the listener was before the party, for as long as they have not gone on with an order of their own */
  ownPlace: () => Bookmark | undefined
}

/** A new release also makes the deal a new object. */
const isListenersDoing = (now: Snapshot, before: Snapshot): boolean =>
  now.moves !== before.moves || (now.front.deal !== before.front.deal && now.album === before.album)

/** Tells `planVisit` what happens, and carries out its plans. */
export function useVisit(deck: Deck, site: Site, board: NoticeBoard, { view, keepsPlace }: VisitOptions): PartyTable {
  const { t } = useText()
  const notices = useOrderNotices(deck, board)
  const address = useAddress(site, follow, view)
  const facts = { isKnown: false, isTouched: false, hasOffer: false, party: undefined as string | undefined }
  let savesPlace = false
  const saved = keepsPlace ? useSavedPlace(deck, site, () => savesPlace) : undefined
  /** The order on the table came from an address, and was not made by the listener. */
  let isDealtByAddress = false
  /** The player's count of moves after the last that this made itself */
  let ownMoves: number | undefined
  const invitation = shallowRef<{ fragment: string }>()
  let partyDealId: number | undefined
  let ownPlace = saved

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

  /** @param party The fragment of the party's link whose order is on the table. With none, it is no party's. */
  function setParty(party?: string): void {
    facts.party = party
    partyDealId = site.session?.player.snapshot.front.deal.id
    plan('stayed')
  }

  function deal(cards: readonly Card[], party?: string): void {
    if (facts.isTouched && !facts.party) ownPlace = deck.bookmark()
    if ((facts.isKnown || facts.isTouched) && !facts.party) deck.earlierOrders.keep()
    deck.restore({ cards, index: 0, time: 0, heard: [] })
    ownMoves = site.session?.player.snapshot.moves
    isDealtByAddress = true
    setParty(party)
    if (facts.isTouched && !party) notices.offerUndo()
  }

  function dealParty(cards: readonly Card[], fragment: string): void {
    deck.pause()
    setOffer()
    notices.withdraw('resume')
    if (!facts.party || !startsWithCards(deck.bookmark().cards, cards)) deal(cards, fragment)
    else setParty(fragment)
    follow('stayed')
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
    const party = made.isInvitation ? address.current().fragment : undefined
    if (made.deal) deal(made.deal, party)
    if (party) invitation.value = { fragment: party }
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
    if (isDealtByAddress && !facts.party) notices.offerUndo()
  }

  onMounted(() => {
    const opening = plan('opened')
    isDealtByAddress = !!opening.deal
    if (opening.isInvitation) {
      invitation.value = { fragment: address.current().fragment }
      setParty(invitation.value.fragment)
    }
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
    if (!deal.follows && deal.id !== partyDealId) facts.party = undefined
    // A shuffle, or any other arranging of their own, turns the offer down.
    if (hasActed && (deal.id === before.front.deal.id || !deal.follows)) setOffer()
    follow('stayed')
  })

  return { invitation, dealParty, treatAsPlainLink: setParty, ownPlace: () => facts.party ? ownPlace : undefined }
}
