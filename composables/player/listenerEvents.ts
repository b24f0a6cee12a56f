// What a band's own script is told, worked out from the player's snapshots. So every control counts alike.
import { cardAt, type Snapshot } from '../../core/index.ts'

export interface ListenerEvent {
  type: 'play' | 'card' | 'skip' | 'shuffle' | 'share' | 'end'
  /** A slug */
  card: string
}

export const isSounding = ({ status, isLoading, isWaiting, isBlocked }: Snapshot): boolean =>
  status === 'playing' && !isLoading && !isWaiting && !isBlocked

/** What the listener did to the order, if the card on top has changed by their doing */
function moveBetween(before: Snapshot, now: Snapshot): 'skip' | 'shuffle' | undefined {
  if (now.moves === before.moves) return undefined
  const from = before.front.deal
  const to = now.front.deal
  if (to.id === from.id) return cardAt(now.front).slug === cardAt(before.front).slug ? undefined : 'skip'
  if (to.follows === from.id || from.follows === to.id) return 'skip'
  return to.isShuffled ? 'shuffle' : undefined
}

/** Gives a listener for the player's snapshots. */
export function followListening(send: (event: ListenerEvent) => void): (now: Snapshot) => void {
  let before: Snapshot | undefined
  let lastHeard: string | undefined
  return (now) => {
    const { slug } = cardAt(now.heard)
    const move = before && moveBetween(before, now)
    if (move) send({ type: move, card: cardAt(before!.front).slug })
    const hasEnded = before && now.finished && now.finished !== before.finished
    if (hasEnded) send({ type: 'end', card: cardAt(before!.heard).slug })
    if (now.status === 'playing' && before?.status !== 'playing') send({ type: 'play', card: slug })
    // With its deal, since a deck of one card plays that card again.
    const heard = `${now.heard.deal.id} ${slug}`
    if (isSounding(now) && heard !== lastHeard) send({ type: 'card', card: slug })
    if (isSounding(now) || now.status === 'stopped') lastHeard = isSounding(now) ? heard : undefined
    before = now
  }
}
