import { scatter } from '../../kit/chance.ts'
import { cut, patterned, rod, rope } from '../../kit/engraving.ts'
import { grass, sprig } from '../../kit/foliage.ts'
import { hill, pinewood } from '../../kit/land.ts'
import { box, oval, symmetric } from '../../kit/paths.ts'
import { glory, glow, halo, starfield } from '../../kit/sky.ts'
import { disc, dotted, each, fill, line, mirrored, outlined, place, type Art } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.embers

function firefly(x: number, y: number, luck: number): Art {
  return place({ x, y, turn: luck * 160 - 80, scale: 1.05 + luck * 0.5 },
    glow(0, 12, 52, STRAW), glory(0, 14, 18, 42, 12, GOLD, 3), fill(oval(0, 12, 11, 16), CREAM),
    mirrored(0, outlined('M0 -12Q30 -18 36 6Q12 10 0 -12Z', pale, ink, 2), line('M2 -24Q6 -36 14 -38', ink, 2)),
    fill(oval(0, -10, 7, 12), ink), disc(0, -22, 6, mid),
  )
}

/** Fireflies glow inside an open glass jar in the night grass while others drift out of it. */
export function aJarOfFireflies(): Art {
  const jar = symmetric('M500 560L650 560L650 610C660 650 740 660 740 760L740 1200Q740 1280 660 1280L500 1280', 500)
  return [
    fill(box(0, 0, 1000, 1600), ink), starfield(18, 140, 520, pale), halo(500, 920, 560, [accent]),
    pinewood('M60 1200L940 1200', 9, 380, ink), hill('M0 1190L1000 1190', ink, accent, 0),
    patterned(jar, deep, CREAM,
      halo(500, 960, 360, [mid, soft]), sprig('M430 1290Q400 1100 470 960', 6, 0.8, ink, mid),
      grass(6, [300, 1280, 700, 1290], 140, ink),
      scatter(10, [320, 660, 690, 1200], firefly), cut('M296 1200L294 770Q300 710 350 680', CREAM, 18),
      cut('M708 900L708 1220', pale, 8),
    ),
    line(jar, CREAM, 7), rod('M346 560H654M352 586H648', pale, ink, 12), rope('M352 616L648 616', 20, GOLD, ink, 11),
    rod('M640 616C720 560 770 620 640 616Q730 640 770 710', GOLD, ink, 6),
    dotted('M500 560C420 440 640 440 620 340C600 260 440 340 380 250', GOLD, 5, 16),
    each(
      [[510, 480, 0.6], [650, 350, 0.8], [360, 240, 0.2], [230, 440, 0.3], [800, 450, 0.1], [160, 700, 0.05]], firefly,
    ),
    grass(22, [70, 1340, 930, 1400], 130, accent),
  ]
}
