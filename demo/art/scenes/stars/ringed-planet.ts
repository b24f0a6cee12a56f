import { carved } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { box, oval, polygon, taper, trace } from '../../kit/paths.ts'
import { fullMoon, halo, starfield } from '../../kit/sky.ts'
import { disc, each, fill, outlined, place, within, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

/** A banded, rose-coloured planet with gold rings hangs among its moons above a cratered horizon. */
export function ringedPlanet(): Art {
  const rings = [[440, STRAW, 12], [410, GOLD, 30], [374, CREAM, 8], [344, soft, 28], [314, GOLD, 6]] as const
  const ringSystem = rings.map(([radius, colour, width]) => [ink, colour].map((pen, layer) => {
    const outside = oval(0, 0, radius + width / 2 + 3 - layer * 3, (radius + width / 2) * 0.3 + 2 - layer * 2)
    const inside = oval(0, 0, radius - width / 2, (radius - width / 2) * 0.3)
    return fill(outside + polygon(trace(inside).reverse()), pen)
  }))
  return [
    fill(box(0, 0, 1000, 1600), ink), halo(500, 660, 560, [deep]), starfield(60, 130, 1150),
    place({ x: 500, y: 660, turn: -26 },
      ringSystem,
      carved(oval(0, 0, 246), { base: accent, shade: deep, edge: ink, light: [-50, -40] },
        each(
          [[-200, 26, STRAW], [-140, 44, CREAM], [-84, 12, GOLD], [-36, 30, STRAW], [110, 22, STRAW], [160, 10, CREAM]],
          (y, width, colour) => fill(taper(`M-270 ${y}Q0 ${y + 80} 220 ${y + 8}`, width, width, 0), colour),
        ),
        outlined(oval(-70, -56, 40, 20), mid, CREAM),
      ),
      // The near half of the rings passes in front.
      within(box(-500, 0, 1000, 200), ringSystem),
    ),
    fullMoon(230, 330, 46, pale, soft), fullMoon(780, 990, 62, STRAW, BRONZE), disc(720, 250, 18, accent),
    hill('M0 1260Q500 1060 1000 1260', pale, soft, 4),
    each([[260, 1270, 80], [560, 1230, 56], [720, 1310, 90], [440, 1336, 44]], (x, y, radius) => carved(
      oval(x, y, radius, radius * 0.3), { base: soft, shade: deep, edge: deep, light: [10, 16] },
    )),
  ]
}
