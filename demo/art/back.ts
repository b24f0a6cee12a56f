import type { Suit } from '../deck.ts'
import { emblem } from './emblems.ts'
import { blossom, sprig } from './kit/foliage.ts'
import { along, box, oval, spiral, taper } from './kit/paths.ts'
import { crescent, facetedStar, glory, sparkle, sun, sunburst } from './kit/sky.ts'
import {
  around, disc, dotted, each, fill, HEIGHT, line, mirrored, outlined, place, times, WIDTH, within, type Art,
} from './kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES } from './palette.ts'

const INK = '#0e2229'
const TEAL = '#19414a'

function border(): Art {
  return [
    line(box(58, 58, 884, 1484), GOLD, 4), line(box(104, 104, 792, 1392), GOLD, 3),
    line(box(113, 113, 774, 1374), BRONZE, 2),
    each([['M81 132L81 1468', 31], ['M919 132L919 1468', 31], ['M132 81L868 81', 17], ['M132 1519L868 1519', 17]],
      (side, count) =>
        along(
          side, count,
          (at, index) => place(
            at,
            index % 2
              ? [disc(0, 0, 5, CREAM), disc(-14, 0, 2.5, GOLD), disc(14, 0, 2.5, GOLD)]
              : outlined('M-21 0Q0 -22 21 0Q0 22 -21 0Z', TEAL, GOLD, 2.5),
          ),
        ),
    ),
  ]
}

/** The top left quarter of the ornament; reflections make the rest. */
function quarter(): Art {
  return [
    within(box(114, 114, 300, 300),
      disc(114, 114, 150, INK), glory(114, 114, 62, 142, 56, GOLD), line(oval(114, 114, 150), GOLD),
      dotted(oval(114, 114, 163), CREAM), disc(114, 114, 50, GOLD), line(oval(114, 114, 38), INK),
    ),
    blossom(81, 81, 19, GOLD, CREAM),
    fill(taper('M490 500C420 450 360 400 290 372C200 338 140 400 152 460', 3, 9, 6), GOLD),
    fill(taper(spiral(222, 450, 71, -1.5, 174, 20), 6, 5, 3), GOLD), blossom(224, 450, 21, CREAM),
    sprig('M370 416C310 350 290 270 330 200', 8, 0.52, GOLD, INK),
    sprig('M146 800C140 720 150 640 190 570', 7, 0.3, GOLD, INK),
    sparkle(222, 314, 20, CREAM), sparkle(398, 160, 20, CREAM), sparkle(142, 326, 11), sparkle(306, 138, 11),
    sparkle(346, 472, 14, CREAM),
  ]
}

function moonMedallion(): Art {
  return [
    disc(500, 290, 128, INK), glory(500, 290, 88, 168, 48, GOLD), outlined(oval(500, 290, 80), TEAL, GOLD, 4),
    crescent(500, 290, 64, -90, CREAM), sparkle(500, 270, 30),
  ]
}

/** The wheel at the centre: a sun inside a guilloche. */
function wheel(): Art {
  return place({ x: 500, y: 800 },
    outlined(oval(0, 0, 338), INK, GOLD, 6), dotted(oval(0, 0, 322), CREAM, 5, 14.04),
    outlined(oval(0, 0, 306), TEAL, GOLD, 3),
    around(0, 0, 36, line(oval(0, -226, 52, 76), BRONZE, 2.4)),
    outlined(oval(0, 0, 156), INK, GOLD, 4), sun(0, 0, 74, INK, GOLD), facetedStar(0, 0, 52, 8, CREAM, GOLD, 0.4),
  )
}

/** Each suit sits twice on the wheel, facing itself, so that the back reads the same upside down. */
function suitRoundels(): Art {
  const suits: Suit[] = ['stars', 'tides', 'embers', 'groves']
  return times(8, (index) => {
    const suit = suits[index % 4]!
    const { deep } = PALETTES[suit]
    return place({ x: 500, y: 800, turn: index * 45 },
      outlined(oval(0, -232, 66), INK, GOLD, 4), outlined(oval(0, -232, 57), deep, BRONZE, 2),
      emblem(suit, { y: -232, scale: 0.86 }, GOLD, deep),
    )
  })
}

export function backDesign(): Art {
  const half = [mirrored(500, quarter()), moonMedallion()]
  return [
    fill(box(0, 0, WIDTH, HEIGHT), CREAM), fill(box(42, 42, 916, 1516), INK),
    within(box(114, 114, 772, 1372), sunburst(500, 800, 72, TEAL, 0.4)),
    border(), half, place({ x: WIDTH, y: HEIGHT, turn: 180 }, half), wheel(), suitRoundels(),
  ]
}
