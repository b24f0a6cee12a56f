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
