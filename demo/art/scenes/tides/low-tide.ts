import { scatter } from '../../kit/chance.ts'
import { carved, grain, patterned, rod } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { box, oval, sliver, symmetric, taper, type Point } from '../../kit/paths.ts'
import { bird, cloud, facetedStar, glory, sky } from '../../kit/sky.ts'
import {
  around, disc, dotted, each, fill, line, mirrored, outlined, place, type Art, type Placement,
} from '../../kit/svg.ts'
import { calm, glitter } from '../../kit/water.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

function crab(at: Placement): Art {
  const shell = { base: accent, shade: PALETTES.embers.deep, edge: ink, light: [-8, -22] as Point }
  return place(at,
    mirrored(0,
      [
        'M80 0Q150 -34 170 -20Q205 10 222 50', 'M80 18Q140 10 156 26Q180 60 184 100',
        'M66 34Q116 46 124 62Q136 96 124 130',
      ].map(
        leg => outlined(taper(leg, 24, 22, 2), accent, ink),
      ),
      outlined(taper('M70 -30Q150 -56 142 -112', 26, 30), accent, ink),
      carved(
        'M146 -96C196 -130 170 -216 92 -222C116 -200 130 -180 126 -160C108 -160 90 -170 74 -186'
        + 'C70 -136 104 -94 146 -96Z', shell,
      ),
      rod('M24 -56L30 -84', accent, ink, 5), outlined(oval(31, -90, 11), CREAM, ink), disc(31, -91, 5, ink),
    ),
    carved(symmetric('M0 -62C50 -62 96 -50 116 -10C100 40 50 66 0 66'), shell,
      dotted('M-76 -20Q0 -58 76 -20', CREAM, 7, 19), line('M-30 -14Q-10 6 -24 26M30 -14Q10 6 24 26', ink),
    ),
  )
}

/** A boat leans on wet sand by a winding channel, behind a red crab and a starfish. The sun is low over the sea. */
export function lowTide(): Art {
  return [
    sky([soft, pale, CREAM], 560), glory(660, 470, 105, 300, 56, GOLD), disc(660, 470, 88, accent),
    cloud({ x: 280, y: 320, scale: 0.8 }, CREAM, mid), bird(470, 230, 0.8, ink), bird(800, 290, 0.6, ink),
    calm(530, mid, soft), glitter(660, 540, 610, 150),
    hill('M0 640Q300 590 560 630Q800 660 1000 610', STRAW, GOLD, 3),
    grain('M-100 760C200 680 600 820 1100 700', 'M-100 1400C300 1260 600 1480 1100 1320', 17, GOLD, 8),
    // The channel.
    patterned(taper('M700 630C480 690 940 740 790 830C640 920 160 880 20 1040', 20, 44, 84, 150), soft, CREAM,
      fill(scatter(30, [40, 700, 900, 1060], (x, y) => sliver(x, y, 110, 7)).join(''), CREAM),
    ),
    // The stranded boat.
    fill(sliver(340, 818, 460, 36), BRONZE),
    place({ x: 320, y: 790, turn: 13 },
      line('M10 -60V-370M10 -350L-170 -84M10 -350L190 -104', ink, 3), line('M10 -60V-370', ink, 9),
      rod('M10 -130H-130', CREAM, ink, 12), fill('M12 -372L80 -352L12 -336Z', accent),
      patterned('M-180 -90Q0 -50 200 -112Q180 0 110 20L-130 24Q-176 -20 -180 -90Z', deep, ink,
        grain('M-200 -66Q0 -26 220 -90', 'M-200 10Q0 20 220 -6', 4, pale, 6),
      ),
    ),
    line('M512 726Q520 850 600 790', ink),
    each([[830, 920, 130], [880, 950, 170], [780, 945, 90]], (x, y, height) => carved(box(x, y - height, 30, height),
      { base: deep, shade: ink, edge: ink },
    )),
    crab({ x: 570, y: 1190, turn: -8, scale: 1.05 }),
    // Starfish.
    place({ x: 190, y: 1230, turn: 20 },
      facetedStar(0, 0, 86, 5, mid, deep, 0.4), around(0, 0, 5, dotted('M0 -12V-66', CREAM, 6, 13)),
    ),
  ]
}
