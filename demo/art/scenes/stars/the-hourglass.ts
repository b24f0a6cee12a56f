import { scatter } from '../../kit/chance.ts'
import { carved, cut, patterned, rope } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { box, oval, symmetric, type Point } from '../../kit/paths.ts'
import { crescent, glory, sparkle, sunburst } from '../../kit/sky.ts'
import { around, disc, dotted, fill, line, mirrored, outlined, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

/** In a gold-pillared hourglass, a starry night runs down as sand into a sunrise. */
export function theHourglass(): Art {
  const glass = symmetric('M500 350L680 350C720 560 620 660 520 750L520 770C620 860 720 960 680 1170L500 1170', 500)
  const brass = { base: GOLD, shade: BRONZE, edge: ink, light: [0, -16] as Point }
  return [
    fill(box(0, 0, 1000, 1600), CREAM), sunburst(500, 760, 32, pale), line(oval(500, 760, 370), soft, 56),
    around(500, 760, 60, line('M0 -356V-384', CREAM, 3)),
    around(500, 760, 12, disc(0, -370, 19, deep), sparkle(0, -370, 14)),
    patterned(glass, deep, ink,
      // Night in the upper bulb.
      fill('M300 500Q500 570 700 500L700 760L300 760Z', ink),
      scatter(40, [340, 540, 660, 720], (x, y, luck) => luck > 0.7 ? sparkle(x, y, 13) : disc(x, y, 3.4, STRAW)),
      crescent(500, 450, 62, -40, CREAM), line('M300 500Q500 570 700 500', GOLD),
      // Morning in the lower.
      fill(box(300, 770, 400, 400), accent), glory(500, 1060, 90, 250, 36, STRAW), disc(500, 1060, 80, CREAM),
      dotted('M500 720V1040', ink, 8, 13), hill('M300 1150Q430 1110 500 1030Q570 1110 700 1150', GOLD, BRONZE),
      cut('M346 380Q336 540 410 630', CREAM, 13), cut('M400 910Q340 990 344 1100', CREAM, 13),
    ),
    line(glass, ink, 7), outlined(box(470, 746, 60, 28), GOLD, ink),
    hill('M0 1250L1000 1250', deep, mid),
    mirrored(500,
      rope('M258 350L258 1170', 34, GOLD, ink, 22), [380, 760, 1140].map(y => carved(oval(258, y, 29), brass)),
      carved(oval(270, 1250, 34, 24), brass), carved(oval(258, 272, 22), brass),
    ),
    [292, 1170].map(y => [
      carved(box(206, y, 588, 58), { ...brass, base: mid, shade: deep }), dotted(`M234 ${y + 28}H780`, GOLD, 11, 28),
    ]),
    carved('M380 292Q500 180 620 292Z', brass), sparkle(500, 264, 22, ink),
  ]
}
