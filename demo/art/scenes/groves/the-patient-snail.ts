import { scatter } from '../../kit/chance.ts'
import { carved, cut, patterned } from '../../kit/engraving.ts'
import { grass, sprig } from '../../kit/foliage.ts'
import { along, joined, oval, scalloped, spiral, taper } from '../../kit/paths.ts'
import { sky, sun } from '../../kit/sky.ts'
import { disc, dotted, each, fill, line, outlined, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

/** A snail with a russet spiral shell crosses a dewy leaf in the morning sun. */
export function thePatientSnail(): Art {
  const mouth = spiral(440, 760, 290, 1, 70, 190)
  const whorl = joined(mouth, spiral(440, 760, 190, 2.2, 70, 16))
  return [
    sky([CREAM, pale, soft]), sun(740, 340, 66, STRAW, GOLD),
    sprig('M160 1140C70 700 140 420 300 250', 9, 1.15, soft, CREAM), grass(9, [80, 1380, 920, 1420], 330, mid),
    // The leaf.
    patterned('M-20 1180C200 940 700 900 950 1040C760 1260 300 1340 -20 1180Z', deep, ink,
      cut('M-40 1180Q500 1100 950 1040', soft, 12),
      times(7, index => place({ x: 40 + index * 115, y: 1166 - index * 16 },
        cut('M0 0Q50 -100 150 -150', mid, 8), cut('M0 0Q70 80 180 100', mid, 8),
      )),
    ),
    dotted('M190 1064Q130 1090 70 1140', CREAM, 9, 22),
    // Horns, body and shell.
    ['M770 720Q760 620 716 560', 'M800 720Q830 630 860 580'].map(horn => outlined(taper(horn, 26, 12, 10), STRAW, ink)),
    outlined(oval(714, 556, 16) + oval(862, 576, 16), ink, ink), disc(718, 552, 5, CREAM), disc(866, 572, 5, CREAM),
    carved(
      'M170 1060C260 1010 320 940 460 930C620 930 680 860 716 760C740 680 840 680 848 750C852 800 816 830 804 890'
      + 'C786 1010 700 1060 560 1064C420 1080 300 1076 170 1060Z',
      { base: STRAW, shade: BRONZE, edge: ink },
      line(scalloped('M180 1054Q700 1080 780 930', 18, 0.3), ink, 3),
      scatter(22, [660, 760, 800, 980], (x, y) => disc(x, y, 4, BRONZE)),
    ),
    carved(`${mouth}Q560 980 539 1032Z`, { base: accent, shade: PALETTES.embers.deep, edge: ink },
      along(whorl, 60, ({ x, y, turn, t }, index) => place({ x, y, turn: turn + 90, scale: 1 - t * t * 0.75 },
        cut('M0 0Q46 -18 96 0', index % 2 ? STRAW : ink, index % 2 ? 20 : 5),
      )),
      fill(taper(whorl, 12, 10, 5), ink),
    ),
    // Dew.
    each([[700, 1140], [420, 1210], [820, 1070]], (x, y) =>
      [outlined(oval(x, y, 17), pale, ink, 3), disc(x - 5, y - 5, 5, CREAM)]),
  ]
}
