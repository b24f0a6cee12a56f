import { cut } from '../../kit/engraving.ts'
import { blossom } from '../../kit/foliage.ts'
import { hill } from '../../kit/land.ts'
import { along, oval, symmetric, taper } from '../../kit/paths.ts'
import { glory, sky } from '../../kit/sky.ts'
import { around, disc, dotted, each, fill, line, mirrored, outlined, place, type Art } from '../../kit/svg.ts'
import { coral, fish } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

function kelpArch(foot: number, apex: number, scale: number, colour: string, vein: string): Art {
  const stalk = `M${foot} 1400L${foot} ${apex + 520}C${foot} ${apex + 240} ${foot + 90} ${apex + 110} 500 ${apex}`
  return mirrored(500,
    along(stalk, Math.round(17 / scale), (at, index) => place({ ...at, scale, turn: at.turn + (index % 2 ? 16 : -34) },
      fill(taper('M0 0C50 -30 90 24 160 -8', 4, 36, 30, 0), colour), cut('M10 -5C50 -26 90 20 150 -4', vein, 4),
    )),
    line(stalk, colour, 20 * scale), dotted(stalk, GOLD, 11 * scale, 54 * scale),
  )
}

/** Kelp stalks rise into pointed arches round a rose window made of golden fish and a glowing doorway. */
export function kelpCathedral(): Art {
  return [
    sky([mid, soft, pale], 1200),
    fill(symmetric('M500 790Q620 860 620 1000L620 1300L500 1300', 500), STRAW), glory(500, 1240, 60, 420, 60, CREAM, 8),
    kelpArch(370, 790, 0.55, mid, mid),
    // A rose window made of fish.
    outlined(oval(500, 560, 158), deep, GOLD, 6),
    around(
      500, 560, 12, fish({ y: -96, turn: 90, scale: 0.95 }, GOLD, ink), place({ turn: 15 }, disc(0, -128, 7, accent)),
    ),
    blossom(500, 560, 40, CREAM, accent),
    hill('M0 1270Q500 1210 1000 1270', pale, soft),
    kelpArch(240, 310, 0.9, deep, mid), kelpArch(110, 150, 1.2, ink, mid),
    each([[480, 1010, 0.6], [530, 1090, 0.75], [470, 1180, 0.95]], (x, y, scale) =>
      fish({ x, y, scale, turn: -20 }, accent, ink)),
    mirrored(500, coral({ x: 290, y: 1390, scale: 0.7 }, accent)),
  ]
}
