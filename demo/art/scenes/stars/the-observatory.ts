import { carved, grain, masonry } from '../../kit/engraving.ts'
import { hill, mountain, pine } from '../../kit/land.ts'
import { box, polyline, type Point } from '../../kit/paths.ts'
import { facetedStar, glory, sky, sparkle, starfield } from '../../kit/sky.ts'
import { dotted, each, line, outlined, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

/** A brass telescope points from a domed hilltop observatory towards one bright star. */
export function theObservatory(): Art {
  const plaster = { base: pale, shade: mid, edge: ink, light: [-56, 0] as Point }
  const constellation: Point[] = [[180, 420], [260, 310], [350, 380], [440, 270], [540, 300]]
  return [
    sky([ink, deep, mid, accent], 1250), starfield(44, 130, 800), line(polyline(constellation), soft, 2.5),
    constellation.map(([x, y]) => sparkle(x, y, 20, CREAM)), glory(810, 340, 44, 120, 24, GOLD, 4),
    facetedStar(810, 340, 50, 8, CREAM, GOLD, 0.4),
    mountain(860, 1000, 300, mid, deep), mountain(120, 1040, 280, mid, deep),
    // Dome.
    carved('M220 850C220 510 700 510 700 850Z', plaster,
      grain('M460 590Q230 640 230 900', 'M460 590Q690 640 690 900', 8, ink, 4),
      outlined('M460 590Q540 680 540 860L630 860Q630 650 520 590Z', ink, GOLD),
    ),
    // Telescope.
    place({ x: 566, y: 760, turn: -58 },
      each([[0, 110, 26], [100, 120, 35], [210, 100, 44]], (x, length, radius) => [
        carved(box(x, -radius, length, radius * 2), { base: GOLD, shade: BRONZE, edge: ink, light: [0, -20] }),
        outlined(box(x + length - 14, -radius - 6, 18, radius * 2 + 12), CREAM, ink),
      ]),
    ),
    carved(box(236, 870, 448, 290), plaster, masonry([236, 870, 690, 1160], soft, 64, 36)),
    outlined(box(200, 846, 520, 36), deep, ink), dotted('M220 864H710', GOLD, 9, 24),
    [290, 590].map(x => outlined(`M${x} 1050v-80a22 22 0 0 1 44 0v80Z`, GOLD, ink)),
    outlined('M414 1150V1020a46 46 0 0 1 92 0V1150Z', GOLD, ink), line('M460 974V1150', ink),
    hill('M0 1300Q120 1160 230 1146L700 1146Q840 1180 1000 1330', ink, deep),
    times(8, index => outlined(box(404 - index * 9 + index * index * 1.6, 1150 + index * 28, 112 + index * 22, 22),
      index < 3 ? STRAW : soft, ink, 3,
    )),
    pine(150, 1300, 300, ink), pine(830, 1300, 260, ink),
  ]
}
