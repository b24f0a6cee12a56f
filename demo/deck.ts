export type Suit = 'tides' | 'embers' | 'groves' | 'stars'

export interface DemoCard {
  slug: string
  title: string
  suit: Suit
  /** 1 to 13 */
  rank: number
  bars: number
  /** How many beats it comes in before its first bar */
  pickupBeats: number
}

export const BPM = 120
export const BEATS_PER_BAR = 4

const USUAL_BARS = 16
/** By rank, in every suit */
const PICKUP_BEATS: Record<number, number> = { 4: 1, 12: 2 }

/** In rank order. A card that is not of the usual length gives its bars. */
const SUITS: Record<Suit, [title: string, bars?: number][]> = {
  tides: [
    ['Low Tide'], ['The Pearl', 8], ['Glass Letter'], ['Moon Jellies'], ['The Anchor'], ['Harbour Rain'],
    ['Kelp Cathedral'], ['The Night Ferry'], ['Undertow', 12], ['The Drowned Bell'], ['The Lighthouse'],
    ['Whale Road'], ['Ninth Wave'],
  ],
  embers: [
    ['First Spark', 8], ['Moth and Candle'], ['Kettle Song'], ['Paper Lanterns'], ['A Jar of Fireflies'],
    ['Salamander', 12], ['Signal Fire'], ['Dune Noon'], ['The Forge'], ['Midnight Engine'], ['Slow Volcano'],
    ['Phoenix Feather'], ['Crown of Cinders'],
  ],
  groves: [
    ['Acorn Sleep', 8], ['Fern Unfolding'], ['The Patient Snail'], ['Mushroom Choir'], ['The Hive'],
    ['The Wishing Well'], ['Barley Moon'], ['Windfall'], ['Standing Stones'], ['Fox Hours'], ['The Owl Door'],
    ['Antler Velvet'], ['Heartwood', 20],
  ],
  stars: [
    ['North Star'], ['Kite Weather'], ['Geese Going South'], ['Night Balloon'], ['The Hourglass', 12],
    ['Comet Returning'], ['The Observatory'], ['Ringed Planet'], ['Aurora'], ['The Orrery'],
    ['Ladder to the Moon'], ['Eclipse'], ['The Long Dawn', 20],
  ],
}

/** The cards whose faces move, by slug, with the bars that each loop lasts. */
export const LOOP_BARS: Record<string, number> = {
  'the-lighthouse': 2, 'moth-and-candle': 1, 'the-hive': 1, 'the-orrery': 2,
}

export const DEMO_CARDS: DemoCard[] = (Object.keys(SUITS) as Suit[]).flatMap(suit =>
  SUITS[suit].map(([title, bars = USUAL_BARS], index) => ({
    slug: title.toLowerCase().replaceAll(' ', '-'),
    title,
    suit,
    rank: index + 1,
    bars,
    pickupBeats: PICKUP_BEATS[index + 1] ?? 0,
  })),
)
