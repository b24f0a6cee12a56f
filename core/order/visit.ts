// Which order a visit gets, and what its address shows. `Guide` only carries this out.
import type { Album, Card, NamedOrder } from '../album/pressed.ts'
import { asFolder, cardsOf, isPlayingRoute, orderAt } from '../routes.ts'
import type { Bookmark } from './bookmark.ts'
import { cardsNamedBy, decodeOrder } from './code.ts'
import { codeIn, fragmentOf, placeIn, startTimeIn } from './link.ts'

export interface Address {
  /** From the site's root, such as "/orders/side-a/" */
  route: string
  /** With its "#", or empty */
  fragment: string
}

export interface Visit {
  /**
   * - `opened`: the site was loaded, or reloaded.
   * - `navigated`: one of its links was followed, or Back or Forward.
   * - `pasted`: a link to an order was put into the open tab.
   * - `stayed`: the listener is where they were, and the table may have changed.
   */
  event: 'opened' | 'navigated' | 'pasted' | 'stayed'
  address: Address
  album: Album
  /** The order on the table. There is none before the player starts. */
  table?: readonly Card[]
  /** The listener has seen that order, or came for it. */
  isKnown?: boolean
  /** The listener has played it, or changed it. */
  isTouched?: boolean
  /** The address names an order that the listener has not yet taken up, nor turned down. */
  hasOffer?: boolean
  /** The fragment of a listening party's link, for as long as that party is open */
  party?: string
  /** The place that an earlier visit left */
  saved?: Bookmark
}

export type Arrival = Exclude<Visit['event'], 'opened'>

export interface Plan {
  /** To put on the table. Without it, a new visit is shuffled and any other keeps its order. */
  deal?: readonly Card[]
  /** Where in that deal to begin, if the link says */
  place?: Bookmark
  /** The address names this order, which waits until the listener asks for it. */
  offer?: readonly Card[]
  /** To offer as Resume */
  resume?: Bookmark
  isLinkDamaged?: boolean
  /** The address is a listening party's, and has just been come to. */
  isInvitation?: boolean
  /** The listener has asked for another link's order. */
  leavesParty?: boolean
  /** To show in place of the present one, which no longer tells the truth */
  address?: Address
}

export const startsWithCards = (order: readonly Card[], first: readonly Card[]): boolean =>
  first.every((card, index) => card.slug === order[index]?.slug)

interface Request {
  cards?: readonly Card[]
  place?: Bookmark
  named?: NamedOrder
  hasLink: boolean
  isLinkDamaged: boolean
  isPartyLink: boolean
}

/** What an address asks for. A link wins over the page that it is on. */
function requestIn({ route, fragment }: Address, album: Album): Request {
  const code = codeIn(fragment)
  const hasLink = code !== undefined
  const named = orderAt(album, route)
  const linked = hasLink ? decodeOrder(code, album.cards) : undefined
  // Even if it names no card that this page has, since a newer release may have them.
  const isPartyLink = hasLink && startTimeIn(fragment) !== undefined && !!cardsNamedBy(code, [])
  const isLinkDamaged = hasLink && !linked && !isPartyLink
  const cards = linked ?? (named && cardsOf(named, album))
  return { cards, place: linked && placeIn(fragment, album.cards), named, hasLink, isLinkDamaged, isPartyLink }
}

/** Someone who comes by a link wants that order, and is offered only a place within it. */
function resumeFor({ saved }: Visit, { cards, hasLink, isLinkDamaged }: Request): Bookmark | undefined {
  const isForLink = hasLink && !isLinkDamaged
  return saved && (!isForLink || startsWithCards(saved.cards, cards ?? [])) ? saved : undefined
}

/** Undefined if the address is right as it is. */
function addressFor({ address, album, table = [], isTouched }: Visit, request: Request): Address | undefined {
  const { cards = [], place, named, hasLink, isLinkDamaged, isPartyLink } = request
  const hasLeftNamed = !!named && !startsWithCards(table, cardsOf(named, album))
  const hasLeftPlace = !!place && !!isTouched
  const hasLeftLink = hasLink && (isLinkDamaged || isPartyLink || hasLeftPlace || !startsWithCards(table, cards))
  if (!hasLeftNamed && !hasLeftLink) return undefined
  const showsLink = hasLink && isPlayingRoute(asFolder(address.route))
  return { route: hasLeftNamed ? '/' : address.route, fragment: showsLink ? fragmentOf(table) : '' }
}

function planOrder(visit: Visit, request: Request): Plan {
  const { event, table = [], isKnown, isTouched, hasOffer } = visit
  const { cards, place, isLinkDamaged } = request
  if (event === 'opened') return { deal: cards, place, resume: resumeFor(visit, request), isLinkDamaged }
  if (event === 'stayed' && !hasOffer) return { address: addressFor(visit, request) }
  if (isLinkDamaged) return { isLinkDamaged, address: addressFor(visit, request) }
  if (event === 'pasted' && place) return { deal: cards, place }
  if (!cards || startsWithCards(table, cards)) return {}
  // A shuffle that nobody has seen is nobody's order.
  const mayReplace = event === 'pasted' || !(isKnown || isTouched || hasOffer)
  return mayReplace ? { deal: cards } : { offer: cards }
}

/** The address is to show this fragment, whatever the page. Beneath it, the page is as ever. */
function planBeneath(fragment: string, visit: Visit): Plan {
  const page = { route: visit.address.route, fragment: '' }
  const plan = planOrder({ ...visit, address: page, isKnown: true }, requestIn(page, visit.album))
  const isRight = !plan.address && visit.address.fragment === fragment
  return { offer: plan.offer, address: isRight ? undefined : { route: (plan.address ?? page).route, fragment } }
}

export function planVisit(visit: Visit): Plan {
  const { event, address, album, party } = visit
  const request = requestIn(address, album)
  const isNewLink = event !== 'stayed' && address.fragment !== party
  if (isNewLink && request.isPartyLink) return { deal: planOrder(visit, request).deal, isInvitation: true }
  if (!party) return request.isPartyLink && visit.hasOffer ? planBeneath('', visit) : planOrder(visit, request)
  const isAskedFor = isNewLink && event === 'pasted' && request.hasLink
  if (isAskedFor && !request.isLinkDamaged) return { ...planOrder(visit, request), leavesParty: true }
  // So that a reload leads back to the party
  return { ...planBeneath(party, visit), isLinkDamaged: isAskedFor }
}
