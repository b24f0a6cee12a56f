import type { Suit } from '../deck.ts'
import { blaze, flame } from './kit/fire.ts'
import { symmetric } from './kit/paths.ts'
import { facetedStar } from './kit/sky.ts'
import { disc, fill, line, place, type Art, type Placement } from './kit/svg.ts'

const EMBLEMS: Record<Suit, (colour: string, ground: string) => Art> = {
  tides: (colour, ground) => [
    fill('M0 -50C12 -24 35 -8 35 15A35 35 0 0 1 -35 15C-35 -8 -12 -24 0 -50Z', colour),
    line('M-36 12Q-24 0 -12 10T12 10T36 10M-34 28Q-24 16 -12 26T12 26T36 26', ground, 4.5),
  ],
  embers: (colour, ground) => [blaze({ y: 48, scale: 0.52 }, [colour]), flame({ y: 41, scale: 0.26 }, [ground])],
  groves: (colour, ground) => [
    fill(symmetric('M0 -52C30 -28 50 22 4 36L3 52L0 52'), colour),
    line('M0 34V-28M-20 8L0 25L20 8M-17 -9L0 7L17 -9M-10 -22L0 -11L10 -22', ground, 3.6),
  ],
  stars: (colour, ground) => [
    place({ turn: 45 }, facetedStar(0, 0, 38, 4, colour, colour, 0.36)), facetedStar(0, 0, 54, 4, colour, colour),
    disc(0, 0, 6, ground),
  ],
}

/** A drop, a flame, a leaf or a star, about 100 tall and centred on its origin. */
export function emblem(suit: Suit, at: Placement, colour: string, ground: string): Art {
  return place(at, EMBLEMS[suit](colour, ground))
}
