import { cut } from '../../kit/engraving.ts'
import { hill, mountain, pinewood, wanderer } from '../../kit/land.ts'
import { oval, polyline, spiral, type Point } from '../../kit/paths.ts'
import { facetedStar, glory, sky, sparkle, starfield } from '../../kit/sky.ts'
import { disc, line, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

/** A great compass-pointed star shines among star trails over the Plough, snowy peaks and a lone traveller. */
export function northStar(): Art {
  const plough: Point[] = [
    [170, 800], [270, 764], [340, 800], [420, 840], [440, 920], [570, 910], [580, 810], [420, 840],
  ]
  return [
    sky([ink, deep, mid], 1250, 500),
    times(13,
      index => times(3, arc => cut(spiral(500, 450, 170 + index * 44, 0.2, index * 77 + arc * 120, 170 + index * 44),
        index % 3 ? mid : soft, 5,
      ))),
    starfield(30, 140, 1000),
    disc(500, 450, 150, deep), line(oval(500, 450, 150), GOLD), glory(500, 450, 60, 260, 32, STRAW, 5),
    place({ x: 500, y: 450, turn: 45 }, facetedStar(0, 0, 170, 4, GOLD, BRONZE, 0.3)),
    facetedStar(500, 450, 280, 4, CREAM, GOLD, 0.2),
    line(polyline(plough), STRAW, 2.5), plough.map(([x, y]) => sparkle(x, y, 24, CREAM)),
    mountain(760, 920, 380, pale, mid), mountain(220, 1010, 300, pale, mid), mountain(500, 1080, 260, soft, deep),
    hill('M0 1330Q200 1240 400 1270Q700 1330 1000 1280', ink, deep),
    wanderer({ x: 340, y: 1268, scale: 1.4 }, accent, ink),
    pinewood('M660 1340L930 1320', 6, 170, ink),
  ]
}
