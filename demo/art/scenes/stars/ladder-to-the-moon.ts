import { rod } from '../../kit/engraving.ts'
import { cottage, hill } from '../../kit/land.ts'
import { oval, polyline, spiral, stations, taper } from '../../kit/paths.ts'
import { cloud, crescent, facetedStar, glory, halo, sky, starfield } from '../../kit/sky.ts'
import { dotted, each, line, outlined, place, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

/** A small figure in a scarf climbs a long golden ladder that leans on a crescent moon. */
export function ladderToTheMoon(): Art {
  const left = 'M230 1300C300 1000 480 760 596 470'
  const right = 'M400 1310C430 1020 570 780 656 480'
  const rightRail = stations(right, 17)
  return [
    sky([ink, deep, mid, soft], 1400, 300), starfield(50, 130, 1000), halo(590, 410, 380, [deep]),
    glory(590, 410, 230, 330, 64, GOLD, 4),
    crescent(590, 410, 214, -58, STRAW),
    place({ x: 590, y: 410, turn: -58 }, dotted(spiral(0, 0, 194, 0.42, 104, 194), BRONZE, 7, 20)),
    each([[640, 260, 400], [720, 250, 330]], (x, top, y) => [
      line(`M${x} ${top - 150}V${y}`, GOLD, 2), facetedStar(x, y, 30, 5, CREAM, GOLD, 0.45),
    ]),
    cloud({ x: 730, y: 860, scale: 1 }, soft, ink), cloud({ x: 200, y: 700, scale: 0.7, flip: true }, mid, ink),
    hill('M0 1230Q300 1270 600 1200Q820 1160 1000 1210', deep, mid),
    cottage({ x: 760, y: 1210, scale: 0.9 }, pale, accent, ink),
    hill('M0 1290Q300 1260 1000 1340', ink, deep),
    stations(left, 17).slice(1, -1).map(({ x, y, t }, index) => rod(
      polyline([[x, y], [rightRail[index + 1]!.x, rightRail[index + 1]!.y]]), GOLD, ink, 13 - t * 7,
    )),
    [left, right].map(rail => outlined(taper(rail, 22, 11), GOLD, ink)),
    // The climber.
    place({ x: 452, y: 900, turn: 22, scale: 1.2 },
      line('M-12 20L-16 60L-16 92M14 20L32 40L24 64M-16 -46L-40 -70L-36 -100M16 -46L40 -64L38 -84', CREAM, 13),
      outlined('M-20 -58L20 -58L34 32L-34 32Z', accent, ink), outlined(oval(0, -80, 20), GOLD, ink, 3),
      outlined(taper('M14 -58C-30 -50 -60 -20 -110 -30', 12, 12, 4), GOLD, ink, 3),
    ),
    cloud({ x: 130, y: 1100, scale: 0.8 }, pale, deep),
  ]
}
