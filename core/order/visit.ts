// Which order a visit gets, what its address shows, and whether its place is saved. The page only carries this out.
import type { Album, Card, NamedOrder } from '../album/pressed.ts'
import { asFolder, cardsOf, isPlayingRoute, orderAt } from '../routes.ts'
import type { Bookmark } from './bookmark.ts'
import { decodeOrder } from './code.ts'
import { codeIn, fragmentOf, startTimeIn } from './link.ts'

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
  /** The fragment of a listening party's link, for as long as the table goes on from that party's order */
  party?: string
  /** The place that an earlier visit left */
  saved?: Bookmark
}

export interface Plan {
  /** To put on the table. Without it, a new visit is shuffled and any other keeps its order. */
  deal?: readonly Card[]
  /** The address names this order, which waits until the listener asks for it. */
  offer?: readonly Card[]
  /** To offer as Resume */
  resume?: Bookmark
  isLinkDamaged?: boolean
  /** The address is a listening party's, and has just been come to. */
  isInvitation?: boolean
  /** To show in place of the present one, which no longer tells the truth */
  address?: Address
  /** Until this is true, the listener's own last place is the one worth keeping. */
  savesPlace: boolean
}

export const startsWithCards = (order: readonly Card[], first: readonly Card[]): boolean =>
  first.every((card, index) => card.slug === order[index]?.slug)

interface Request {
  cards?: readonly Card[]
  named?: NamedOrder
  hasLink: boolean
}

/** What an address asks for. A link wins over the page that it is on. */
function requestIn({ route, fragment }: Address, album: Album): Request {
  const code = codeIn(fragment)
  const named = orderAt(album, route)
  const linked = code === undefined ? undefined : decodeOrder(code, album.cards)
  return { cards: linked ?? (named && cardsOf(named, album)), named, hasLink: code !== undefined }
}

const isDamaged = ({ fragment }: Address, album: Album): boolean => {
  const code = codeIn(fragment)
  return code !== undefined && !decodeOrder(code, album.cards)
}

/** Someone who comes by a link wants that order, and is offered only a place within it. */
function resumeFor({ address, album, saved }: Visit, { cards, hasLink }: Request): Bookmark | undefined {
  const isForLink = hasLink && !isDamaged(address, album)
  return saved && (!isForLink || startsWithCards(saved.cards, cards ?? [])) ? saved : undefined
}

/** Undefined if the address is right as it is. */
function addressFor(table: readonly Card[], { address, album, party }: Visit, request: Request): Address | undefined {
  const { cards, named, hasLink } = request
  const hasLeftNamed = !!named && !startsWithCards(table, cardsOf(named, album))
  const route = hasLeftNamed ? '/' : address.route
  const partyCards = party && isPlayingRoute(asFolder(route)) && decodeOrder(codeIn(party)!, album.cards)
  // So that a reload leads back to the party
  const isAtParty = partyCards && startsWithCards(table, partyCards)
  if (isAtParty) return address.fragment === party ? undefined : { route, fragment: party }
  const hasLeftLink = hasLink && (isDamaged(address, album) || !startsWithCards(table, cards ?? []))
  if (!hasLeftNamed && !hasLeftLink) return undefined
  return { route, fragment: hasLink ? fragmentOf(table) : '' }
}

function planOrder(visit: Visit): Plan {
  const { event, address, album, table = [], isKnown = false, isTouched = false, hasOffer = false } = visit
  const request = requestIn(address, album)
  const isLinkDamaged = isDamaged(address, album)
  const savesPlace = isTouched && !visit.party
  if (event === 'opened') return { deal: request.cards, resume: resumeFor(visit, request), isLinkDamaged, savesPlace }
  if (event === 'stayed' && !hasOffer) return { address: addressFor(table, visit, request), savesPlace }
  if (isLinkDamaged) return { isLinkDamaged, address: addressFor(table, visit, request), savesPlace }
  if (!request.cards || startsWithCards(table, request.cards)) return { savesPlace }
  // A shuffle that nobody has seen is nobody's order.
  const mayReplace = event === 'pasted' || !(isKnown || isTouched || hasOffer)
  return mayReplace ? { deal: request.cards, savesPlace } : { offer: request.cards, savesPlace }
}

export function planVisit(visit: Visit): Plan {
  const { event, address: { fragment } } = visit
  const plan = planOrder(visit)
  const hasStartTime = codeIn(fragment) !== undefined && startTimeIn(fragment) !== undefined
  const isNewToVisit = event !== 'stayed' && fragment !== visit.party
  return hasStartTime && isNewToVisit && !plan.isLinkDamaged ? { ...plan, resume: undefined, isInvitation: true } : plan
}
