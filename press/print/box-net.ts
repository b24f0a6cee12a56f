// The flat shape of a tuck box, seen from outside. Lengths are in pixels.
// From the left lie a side, the front, a side, the rear and a tab to glue. The lid hangs on the front.
import { BLEED, type Box, type Size } from '../../core/album/paper.ts'
import { MM } from './papers.ts'

export interface Net extends Size {
  front: Box
  rear: Box
  sides: [Box, Box]
  lid: Box
  /** Where glue goes */
  tab: Box
  innerBottom: Box
  /** As SVG paths */
  outline: string
  slits: string
  folds: string
}

/** Of playing-card board, or of card of 300 g/m² */
const CARD_THICKNESS = 0.33 * MM
/** So that the deck slides in, and for the board's own thickness in the folds */
const CLEARANCE = 2 * MM
/** A thinner box cannot be folded by hand. */
const LEAST_DEPTH = 6 * MM
const TUCK = 14 * MM
const TAB = 10 * MM
/** A flap narrows by this, so that it clears the folds beside it. */
const TAPER = 1.5 * MM
const SLIT = 5 * MM
/** For a thumb, in the rear's top edge */
export const NOTCH = 8 * MM

/** @param card With its bleed */
export function netOf(card: Size, count: number): Net {
  const width = Math.round(card.width - 2 * BLEED + CLEARANCE)
  const height = Math.round(card.height - 2 * BLEED + CLEARANCE)
  const depth = Math.round(Math.max(LEAST_DEPTH, count * CARD_THICKNESS + CLEARANCE))
  const top = TUCK + depth
  const foot = top + height
  const front = depth
  const side = front + width
  const rear = side + depth
  const end = rear + width
  const tab = Math.min(TAB, depth - TAPER)
  const dust = Math.min(depth, TUCK)
  const inner = depth - TAPER / 2
  const middle = rear + width / 2
  const round = 0.7 * TUCK

  const flap = (from: number, to: number, y: number, reach: number): string => {
    const taper = Math.sign(to - from) * TAPER
    return `L${from} ${y} L${from + taper} ${y + reach} L${to - taper} ${y + reach} L${to} ${y}`
  }
  const outline = [
    `M0 ${top}`,
    flap(0, front, top, -dust),
    `V${round} Q${front} 0 ${front + round} 0 H${side - round} Q${side} 0 ${side} ${round}`,
    flap(side, rear, top, -dust),
    `H${middle - NOTCH} A${NOTCH} ${NOTCH} 0 0 0 ${middle + NOTCH} ${top} H${end}`,
    `L${end + tab} ${top + 2 * TAPER} V${foot - 2 * TAPER}`,
    flap(end, rear, foot, inner),
    flap(rear, side, foot, dust),
    `V${foot + depth} H${front}`,
    flap(front, 0, foot, dust),
    'Z',
  ]
  const folds = [
    `M${front + SLIT} ${TUCK} H${side - SLIT}`,
    `M0 ${top} H${rear}`,
    `M0 ${foot} H${end}`,
    ...[front, side, rear, end].map(x => `M${x} ${top} V${foot}`),
  ]
  return {
    width: end + tab,
    height: foot + depth,
    front: { left: front, top, width, height },
    rear: { left: rear, top, width, height },
    sides: [{ left: 0, top, width: depth, height }, { left: side, top, width: depth, height }],
    lid: { left: front, top: TUCK, width, height: depth },
    tab: { left: end, top, width: tab, height },
    innerBottom: { left: rear, top: foot, width, height: inner },
    outline: outline.join(' '),
    // They catch the dust flaps, and keep the lid shut.
    slits: `M${front} ${TUCK} h${SLIT} M${side} ${TUCK} h${-SLIT}`,
    folds: folds.join(' '),
  }
}
