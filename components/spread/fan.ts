import type { Card } from '../../core/index.ts'

export interface Fan {
  cardWidth: number
  /** From one card to the next in its row, and from one row to the next */
  step: number
  rowHeight: number
  perRow: number
  /** Above the first row, for a card that is raised */
  headroom: number
  height: number
  scrolls: boolean
}

export interface FanRoom {
  width: number
  height: number
  /** The least share of each card's width that shows */
  shows: number
}

/** Where a card lies, in pixels. Its strip is the part that the cards after it leave uncovered. */
export interface Spot {
  row: number
  /** Of the strip: from the fan's top, from its middle, and from the start of the row */
  top: number
  start: number
  inRow: number
  stripWidth: number
  stripHeight: number
  width: number
  /** A row is an arc, so its ends lie lower, and are turned by some degrees. */
  drop: number
  tilt: number
}

/** All that it takes to draw one card of a fan */
export interface FannedCard extends Spot {
  card: Card
  number: number
  count: number
  isFaceUp: boolean
  isInView: boolean
}

const NARROWEST_CARD = 60
const WIDEST_CARD = 220
/** In pixels: the least that a finger can aim at */
const SHORTEST_STEP = 24
/** In card widths */
const CARD_HEIGHT = 1.6
const ROW_HEIGHT = 1.3
const HEADROOM = 0.36
const FOOTROOM = 0.2
const ENDS = 1.36
const LONGEST_STEP = 0.8
const DROP_AT_ENDS = 0.26
const RISE = 0.08
/** In degrees */
const TILT_AT_ENDS = 8
/** A row of fewer cards bends less. */
const FULLY_BENT_ROW = 8

function fanOf(count: number, { width, height, shows }: FanRoom, cardWidth: number): Fan {
  const run = Math.max(0, width - ENDS * cardWidth)
  const rows = Math.max(1, Math.ceil(count / (1 + Math.floor(run / Math.max(SHORTEST_STEP, shows * cardWidth)))))
  const perRow = Math.max(1, Math.ceil(count / rows))
  const step = Math.floor(Math.min(LONGEST_STEP * cardWidth, run / (perRow - 1) || cardWidth))
  const scrolls = cardWidth * (HEADROOM + (rows - 1) * ROW_HEIGHT + CARD_HEIGHT + FOOTROOM) > height
  const rowHeight = Math.round(ROW_HEIGHT * cardWidth)
  const headroom = Math.round(HEADROOM * cardWidth)
  const fanHeight = headroom + (Math.ceil(count / perRow) - 1) * rowHeight + (CARD_HEIGHT + FOOTROOM) * cardWidth
  return { cardWidth, step, perRow, rowHeight, headroom, height: fanHeight, scrolls }
}

/** Lays cards out in overlapping rows, as large as lets all of them show. Too many are left to scroll. */
export function layOutFan(count: number, room: FanRoom): Fan {
  for (let cardWidth = WIDEST_CARD; cardWidth >= NARROWEST_CARD; cardWidth -= 4) {
    const fan = fanOf(count, room, cardWidth)
    if (!fan.scrolls && ENDS * cardWidth <= room.width) return fan
  }
  // If it must scroll anyway, the cards need not be tiny.
  return fanOf(count, room, Math.round(Math.max(NARROWEST_CARD, Math.min(room.width / 5, room.height / 4))))
}

export function spotIn({ cardWidth, step, perRow, rowHeight, headroom }: Fan, index: number, count: number): Spot {
  const row = Math.floor(index / perRow)
  const column = index % perRow
  const columns = Math.min(perRow, count - row * perRow)
  const isLastRow = (row + 1) * perRow >= count
  const bend = Math.min(1, columns / FULLY_BENT_ROW)
  /** From -1 at one end of the row to 1 at the other */
  const along = columns > 1 ? 2 * column / (columns - 1) - 1 : 0
  return {
    row,
    top: headroom + row * rowHeight,
    start: column * step - ((columns - 1) * step + cardWidth) / 2,
    inRow: column * step,
    stripWidth: column === columns - 1 ? cardWidth : step,
    stripHeight: isLastRow ? CARD_HEIGHT * cardWidth : rowHeight,
    width: cardWidth,
    drop: cardWidth * bend * (DROP_AT_ENDS * along ** 2 - RISE),
    tilt: TILT_AT_ENDS * bend * along,
  }
}
