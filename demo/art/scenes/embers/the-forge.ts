import { emblem } from '../../emblems.ts'
import { carved, cut, grain, masonry, patterned, rod } from '../../kit/engraving.ts'
import { sparks } from '../../kit/fire.ts'
import { along, box, taper } from '../../kit/paths.ts'
import { glory, halo } from '../../kit/sky.ts'
import { dotted, fill, line, place, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.embers

/** A hammer falls towards a white-hot bar on an anvil, throwing sparks inside a brick arch. */
export function theForge(): Art {
  const anvil = 'M120 860L330 846L330 826L830 826L830 900C700 910 640 950 640 1020C640 1070 690 1090 750 1100L750 1150'
    + 'L290 1150L290 1100C360 1090 410 1060 410 1010C410 970 380 950 330 946C240 940 160 910 120 860Z'
  return [
    fill(box(0, 0, 1000, 1600), deep), masonry([0, 90, 1000, 1400], ink, 110, 52),
    // Hearth arch.
    rod('M150 1400V640C150 180 850 180 850 640V1400', mid, ink, 70),
    along('M150 1400L150 640C150 180 850 180 850 640L850 1400', 36, at => place(at, line('M0 -36V36', ink, 4))),
    patterned('M186 1400L186 640C186 230 814 230 814 640L814 1400Z', ink, ink, halo(500, 860, 560, [mid, soft, GOLD])),
    glory(480, 800, 60, 400, 36, CREAM, 12),
    // Stump.
    carved(box(310, 1150, 420, 240), { base: BRONZE, shade: deep, edge: ink },
      grain('M330 1100L320 1440', 'M700 1100L716 1440', 10, ink, 5),
    ),
    rod('M306 1250H734', ink, GOLD, 24), dotted('M330 1250H730', GOLD, 10, 47),
    carved(anvil, { base: accent, shade: ink, edge: ink, light: [-30, -34] },
      cut('M150 868L820 850', pale, 12), emblem('embers', { x: 520, y: 1000, scale: 0.9 }, GOLD, accent),
    ),
    // Tongs and hot bar.
    line('M420 808L60 730M420 800L60 790', ink, 13), rod('M400 808H600', CREAM, mid, 26),
    // Hammer.
    place({ x: 520, y: 590, turn: -24 },
      carved(taper('M0 0L440 0', 34, 30, 46), { base: pale, shade: BRONZE, edge: ink, light: [0, -14] }),
      carved('M-58 110L-66 90L-58 -50L-26 -124L26 -124L58 -50L66 90L58 110Z', { base: accent, shade: ink, edge: ink },
        line('M-60 70H60M-60 -44H60', GOLD, 5),
      ),
    ),
    sparks(30, [150, 500, 880, 810], CREAM),
  ]
}
