import { carved, cut } from '../../kit/engraving.ts'
import { oakLeaf } from '../../kit/foliage.ts'
import { box, oval, polar, polygon, scalloped, sin, stations, taper, type Point } from '../../kit/paths.ts'
import { sunburst } from '../../kit/sky.ts'
import { each, fill, line, mirrored, outlined, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.groves

/** The rings of a cut trunk close in on a red heart, wreathed in oak leaves above spreading roots. */
export function heartwood(): Art {
  const heart = 'M0 62C-30 30 -70 6 -70 -26C-70 -66 -14 -72 0 -32C14 -72 70 -66 70 -26C70 6 30 30 0 62Z'
  // Each year's ring is a little less heart and a little more trunk.
  const ring = (share: number): string => polygon(stations(heart, 121).map(({ x, y, t }): Point => {
    const [roundX, roundY] = polar(0, 0, 64 + sin(t * 1800) * 1.2, 90 + t * 360)
    const size = 1.3 + share * 3.7
    const roundness = Math.min(1, share * 1.15)
    return [(x + (roundX - x) * roundness) * size, (y + (roundY - y) * roundness) * size]
  }))
  return [
    fill(box(0, 0, 1000, 1600), deep), sunburst(500, 700, 40, ink),
    mirrored(500,
      [
        'M540 980C600 1200 740 1160 780 1230Q820 1290 900 1290', 'M600 940C640 1120 780 1060 900 1160',
        'M540 980C540 1160 600 1200 660 1250C710 1290 700 1330 760 1370', 'M500 1000C540 1160 470 1260 560 1380',
      ].map(root => [outlined(taper(root, 90, 40, 4), BRONZE, ink), cut(root, GOLD, 7)]),
    ),
    each([[420, 15, mid], [345, 16, soft]], (radius, count, colour) => times(count, (_, t) => {
      const turn = t * 250 - 215
      const [x, y] = polar(500, 700, radius - 30, turn)
      return oakLeaf({ x, y, turn, scale: 1.25 }, colour, ink)
    })),
    place({ x: 500, y: 700 },
      outlined(scalloped(oval(0, 0, 346), 44, 0.25), PALETTES.embers.ink, GOLD), fill(ring(1), STRAW),
      fill(ring(0.55), GOLD),
      times(14, (index, t) => line(ring(t), index % 3 ? BRONZE : accent, index % 3 ? 3 : 6)),
      fill(
        taper('M230 230L170 150L150 140L110 90', 16, 0) + taper('M-316 -70L-250 -44L-190 -50', 14, 0)
        + taper('M120 -300L100 -230', 12, 0), ink,
      ),
      place(
        { scale: 1.35 }, carved(heart, { base: accent, shade: PALETTES.embers.deep, edge: ink, light: [-12, -10] }),
      ),
    ),
  ]
}
