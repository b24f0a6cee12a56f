import { scatter } from '../../kit/chance.ts'
import { carved, cut, grain } from '../../kit/engraving.ts'
import { taper } from '../../kit/paths.ts'
import { bird, cloud, halo, sky, sparkle } from '../../kit/sky.ts'
import { disc, dotted, fill, line, mirrored, outlined, place, type Art } from '../../kit/svg.ts'
import { swell } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale } = PALETTES.tides

/** A star-speckled whale spouts above rows of waves in front of a huge golden sun. */
export function whaleRoad(): Art {
  const body = 'M110 760C110 660 260 620 400 660C560 706 660 830 740 790C776 770 786 720 780 670'
    + 'C730 660 690 620 680 550C730 580 780 570 806 616C826 566 870 560 904 516C912 590 884 650 834 672'
    + 'C860 830 780 990 580 1020C360 1050 130 940 110 760Z'
  return [
    sky([mid, soft, pale, CREAM], 900), halo(470, 560, 390, [STRAW, GOLD]),
    cloud({ x: 810, y: 380, scale: 0.6 }, CREAM, mid),
    swell(860, 110, soft, CREAM), swell(920, 140, mid, pale, 0.5),
    // Spout.
    place({ x: 290, y: 650 },
      mirrored(0,
        [
          'M0 0C0 -200 30 -330 110 -310C160 -290 150 -230 116 -226',
          'M0 0C10 -120 50 -200 110 -180C140 -166 134 -130 112 -126',
        ].map(
          jet => outlined(taper(jet, 4, 22, 26, 4), CREAM, mid, 3),
        ),
        dotted('M14 -330Q60 -390 130 -360Q190 -320 176 -240', CREAM, 11, 26),
      ),
    ),
    swell(1000, 180, deep, soft, 0.2),
    carved(body, { base: deep, shade: ink, edge: ink, light: [-10, -44] },
      fill('M90 790C200 830 300 840 380 850C500 900 600 960 720 960L600 1100L100 1000Z', CREAM),
      grain('M110 812C260 880 480 900 700 984', 'M150 900C260 1000 440 1030 560 1030', 7, mid, 6),
      cut('M170 700C300 630 470 700 600 790', soft, 10),
      scatter(22, [380, 740, 720, 890], (x, y, luck) => luck > 0.6 ? sparkle(x, y, 13) : disc(x, y, 4, pale)),
      dotted('M150 750Q200 716 270 716', soft, 10, 28),
    ),
    // Mouth and eye.
    line('M114 796C200 830 300 846 372 838', ink, 6), disc(366, 796, 15, CREAM), disc(364, 796, 9, ink),
    line('M340 780Q366 762 394 784', soft),
    swell(1090, 220, mid, pale, 0.7),
    // Flipper.
    carved('M420 890C470 870 520 900 540 960C556 1020 600 1070 640 1100C520 1110 430 1010 420 890Z',
      { base: deep, shade: ink, edge: pale },
    ),
    swell(1180, 260, deep, soft, 0.3), swell(1275, 300, ink, GOLD, 0.6), bird(640, 250, 0.7, ink),
    bird(720, 210, 0.5, ink),
  ]
}
