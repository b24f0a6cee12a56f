import { emblem } from '../../emblems.ts'
import { carved, hatching, patterned, rod } from '../../kit/engraving.ts'
import { sparks } from '../../kit/fire.ts'
import { box, oval } from '../../kit/paths.ts'
import { facetedStar, glory, halo, sparkle } from '../../kit/sky.ts'
import { fill, line, mirrored, outlined, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.embers

/** A match bursts into a many-pointed star of light above its open matchbox. */
export function firstSpark(): Art {
  return [
    fill(box(0, 0, 1000, 1600), ink), halo(560, 560, 500, [deep, mid]), glory(560, 560, 130, 560, 36, GOLD, 9),
    sparks(44, [110, 170, 900, 960], STRAW),
    facetedStar(560, 560, 230, 8, GOLD, soft, 0.36),
    place({ x: 560, y: 560, turn: 22.5 }, facetedStar(0, 0, 150, 8, CREAM, STRAW, 0.4)),
    // Match.
    place({ x: 560, y: 580, turn: 24 },
      carved(box(-16, 30, 32, 500), { base: pale, shade: BRONZE, edge: ink, light: [-12, 0] }),
      carved(oval(0, 16, 32, 48), { base: mid, shade: deep, edge: ink, light: [-12, -10] }),
    ),
    // Matchbox.
    place({ x: 560, y: 1220, turn: -10 },
      outlined(box(-320, -96, 200, 176), pale, ink),
      times(6, index => [
        rod(`M-290 ${-72 + index * 26}H-130`, CREAM, ink, 7),
        outlined(oval(-290, -72 + index * 26, 18, 11), mid, ink, 3),
      ]),
      patterned(box(-190, 70, 470, 54), deep, ink,
        hatching([-190, 70, 280, 124], soft, 60), hatching([-190, 70, 280, 124], soft, -60),
      ),
      outlined(box(-190, -110, 470, 190), accent, ink), line(box(-174, -94, 438, 158), GOLD),
      outlined(oval(45, -15, 66), CREAM, GOLD), emblem('embers', { x: 45, y: -17 }, mid, CREAM),
      mirrored(45, sparkle(-90, -15, 34)),
    ),
  ]
}
