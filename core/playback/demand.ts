// Which spans of which cards playback wants from the buffer, and how soon.
import { type Card, pickupOf } from '../album/pressed.ts'
import type { Span } from '../buffer/buffer.ts'
import { COMFORTABLE, FETCH_AHEAD, PREFETCH, SKIP_PICKUP, SPARE_DECODED } from '../config.ts'
import { cardAt, type Place } from '../order/dealer.ts'
import type { Frames } from '../units.ts'
import { type Cue, entryOf, musicalEnd, ringsUntil } from './cue.ts'
import { playableAfter } from './fallback.ts'
import type { Parts } from './parts.ts'
import { lengthAt, type Point } from './point.ts'
import { takeoverOf } from './remaster.ts'
import type { Timeline } from './timeline.ts'

export interface Outlook {
  isPlaying: boolean
  /** Where a move is waiting to land */
  target?: Point
  /** How much of the target's pickup it waits for */
  leadIn: Frames
  /** The card that would stand in */
  spare?: Card
}

/** A card that may be needed at any moment, but after what is sure to be. */
const startOf = (card: Card, length: Frames): Span => ({ card, from: 0, until: length, due: COMFORTABLE })

/** The end of a pickup, which is all that a skip has time for */
const skipPickupOf = (card: Card): Span =>
  ({ card, from: -Math.min(pickupOf(card), SKIP_PICKUP), until: 0, due: COMFORTABLE - SKIP_PICKUP })

/** The cards after a place that ends in `due`, up to the horizon. The broken ones among them get another try. */
export function spansAfter(parts: Parts, place: Place, due: Frames, horizon: Frames): Span[] {
  const spans: Span[] = []
  // Only within a deal is the next card known without dealing it.
  const nextPickup = (): Frames => pickupOf(place.deal.cards[place.index + 1] ?? {})
  for (due = Math.max(0, due); due - nextPickup() < horizon; due += lengthAt(place)) {
    const next = playableAfter(parts, place)
    place = next.place
    const pickup = Math.min(pickupOf(cardAt(place)), due)
    spans.push({ card: cardAt(place), from: 0 - pickup, until: horizon - due, due: due - pickup })
    spans.push(...next.leftOut?.map(card => startOf(card, PREFETCH)) ?? [])
  }
  return spans
}

/** What a cue with old sound needs of its card's new master: all of it if it has not begun, and else the rest. */
function newMasterSpan(parts: Parts, cue: Cue, now: Frames, horizon: Frames): Span[] {
  const card = cardAt(cue.place)
  if (card === cue.card) return []
  const isReplaceable = cue.from > now && !cue.isAsked && !cue.place.standIn
  const from = isReplaceable ? 0 : takeoverOf(parts, cue)?.from
  if (from === undefined) return []
  return [{ card, from, until: now + horizon - cue.zero, due: Math.max(0, cue.zero + from - now) }]
}

export function wantedSpans(parts: Parts, timeline: Timeline, outlook: Outlook): Span[] {
  const { isPlaying, target, leadIn, spare } = outlook
  const now = timeline.now()
  const horizon = isPlaying ? FETCH_AHEAD : PREFETCH
  const isReserve = ({ place, from, isAsked }: Cue): boolean => !!place.standIn && !isAsked && from > now
  const spans = timeline.cues.map((cue): Span => {
    const { card } = cue
    if (isReserve(cue)) return startOf(card, SPARE_DECODED)
    const from = Math.max(now - cue.zero, cue.pickup ? -pickupOf(card) : entryOf(cue).offset)
    const until = Math.min(ringsUntil(cue), now + horizon) - cue.zero
    return { card, from, until, due: Math.max(0, cue.zero + from - now) }
  })
  spans.push(...timeline.cues.flatMap(cue => newMasterSpan(parts, cue, now, horizon)))
  const last = timeline.cues.findLast(cue => !isReserve(cue))
  if (target) {
    const { place, offset } = target
    const card = cardAt(place)
    const from = offset - leadIn
    spans.unshift({ card, from, until: from + horizon, due: 0 })
    if (!from) spans.push(skipPickupOf(card))
    spans.push(...spansAfter(parts, place, lengthAt(place) - from, horizon))
  }
  // Until a move lands, the music must go on.
  if (last) spans.push(...spansAfter(parts, last.place, musicalEnd(last) - now, target ? COMFORTABLE : horizon))
  if (!isPlaying) return spans

  const lead = timeline.cues.findLast(cue => cue.isAsked || cue.from <= now)
  if (lead && !target) {
    // So that a skip finds it ready
    const next = spansAfter(parts, lead.place, 0, 1)
    spans.push(...next.flatMap(({ card }) => [skipPickupOf(card), startOf(card, PREFETCH)]))
  }
  return spare ? [...spans, startOf(spare, SPARE_DECODED)] : spans
}
