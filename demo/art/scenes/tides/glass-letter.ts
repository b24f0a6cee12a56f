import { carved, cut, rope } from '../../kit/engraving.ts'
import { box, cos, oval, polyline, sin, spiral, symmetric } from '../../kit/paths.ts'
import { bird, cloud, sky, sparkle, sun } from '../../kit/sky.ts'
import { fill, line, outlined, place, times, type Art } from '../../kit/svg.ts'
import { swell } from '../../kit/water.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

/** A corked bottle with a sealed letter inside tilts among rolling waves under a pale sun. */
export function glassLetter(): Art {
  const glass = symmetric(
    'M0 -400L56 -400L56 -368L44 -362L46 -230C50 -170 150 -160 150 -60L150 330Q150 380 100 380L0 380',
  )
  return [
    sky([STRAW, CREAM], 800), sun(270, 420, 78, CREAM, GOLD), cloud({ x: 470, y: 270, scale: 0.55 }, CREAM, BRONZE),
    cloud({ x: 850, y: 700, scale: 0.7 }, CREAM, BRONZE),
    swell(740, 110, soft, CREAM), swell(800, 140, mid, pale, 0.4), swell(880, 180, soft, CREAM, 0.2),
    place({ x: 510, y: 800, turn: 30, scale: 1.1 },
      carved(box(-38, -466, 76, 90), { base: accent, shade: PALETTES.embers.deep, edge: ink }),
      carved(glass, { base: mid, shade: deep, edge: ink, light: [-40, 0] },
        // The letter, its handwriting and its seal.
        outlined('M-84 -70L84 -70L84 260L-84 260Z', CREAM, ink),
        outlined(box(-98, -96, 196, 44) + box(-98, 240, 196, 44), STRAW, ink), line(spiral(80, -74, 17, 1.5), ink),
        times(6, row => line(
          polyline(times(70 - row % 3 * 12, step => [
            -62 + step * 1.75 + cos(step * 50) * 5,
            -16 + row * 30 + sin(step * 50) * (5 + 3 * sin(step * 17 + row * 90)),
          ])),
          deep, 2.6,
        )),
        fill('M20 180L0 236L22 228L40 180L54 234L72 222Z', accent), outlined(oval(36, 180, 24), accent, ink, 3),
        sparkle(36, 180, 14),
        cut('M-122 300L-124 -60Q-120 -130 -60 -160', CREAM, 16), cut('M-22 -350L-22 -220', CREAM, 12),
      ),
      rope('M-46 -340L46 -340', 7, GOLD, ink, 12), line('M46 -340C120 -350 90 -270 150 -260', ink, 4),
    ),
    swell(1050, 250, mid, CREAM, 0.7), swell(1160, 290, deep, soft, 0.25), swell(1270, 330, ink, mid, 0.7),
    bird(200, 650, 0.7, ink), bird(300, 620, 0.5, ink),
  ]
}
