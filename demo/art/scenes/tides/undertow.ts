import { along, box, scalloped, spiral, taper } from '../../kit/paths.ts'
import { cloud, halo, sky, sparkle } from '../../kit/sky.ts'
import { disc, fill, line, place, times, within, type Art } from '../../kit/svg.ts'
import { fish, sailboat } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

/** A small boat sails a calm surface while a huge spiral current drags red fish down below it. */
export function undertow(): Art {
  return [
    fill(box(0, 0, 1000, 1600), soft),
    halo(500, 900, 620, [mid, deep, ink]),
    times(7, index => [
      fill(taper(spiral(500, 900, 720, 1.5, index * 360 / 7, 22), 64, 34, 14, 2), index % 2 ? pale : mid),
      fill(taper(spiral(500, 900, 720, 1.3, index * 360 / 7 + 22, 34), 10, 6, 1), index % 2 ? GOLD : CREAM),
    ]),
    along(spiral(500, 900, 400, 1.1, 150, 130), 7, at => fish({ ...at, scale: 1.4 - at.t * 0.8 }, accent, ink)),
    sparkle(500, 900, 26),
    // The calm world above the surface.
    within(`${scalloped('M1060 440L-60 440', 8, -0.3)}L-60 0L1060 0Z`,
      sky([STRAW, CREAM], 400), disc(270, 330, 62, accent), cloud({ x: 230, y: 380, scale: 0.55 }, CREAM, mid),
    ),
    sailboat({ x: 610, y: 424, turn: 9, scale: 1.05 }, accent, soft, ink),
    line(scalloped('M1060 440L-60 440', 8, -0.3), ink, 7),
    place({ y: 13 }, line(scalloped('M1060 440L-60 440', 8, -0.3), CREAM, 6)),
  ]
}
