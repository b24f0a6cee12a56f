import { cottage, hill, mountain, pine } from '../../kit/land.ts'
import { polygon, sin, stations } from '../../kit/paths.ts'
import { sky, starfield } from '../../kit/sky.ts'
import { fill, line, type Art } from '../../kit/svg.ts'
import { calm, glitter } from '../../kit/water.ts'
import { CREAM, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

/** Green and rose curtains of light ripple over snowy peaks, a lake and a lit cabin. */
export function aurora(): Art {
  const { soft: jade, mid: teal, pale: mint } = PALETTES.tides
  // A curtain is upright needles standing on a wandering hem.
  const curtain = (hem: string, height: number, colours: string[]): Art => [
    colours.map((colour, layer) => fill(
      stations(hem, 62).map(({ x, y, t }, index) => {
        const reach = height * (1 - layer * 0.3) * (0.78 + 0.16 * sin(t * 1100) + index % 2 * 0.1)
        return polygon([[x - 10, y], [x + 10, y - reach], [x + 10, y]])
      }).join(''),
      colour,
    )),
    line(hem, colours.at(-1)!, 7),
  ]
  return [
    sky([ink, deep], 1100, 400), starfield(44, 130, 950),
    curtain('M40 460C240 560 380 300 580 360C720 400 820 440 960 300', 280, [mid, accent, pale]),
    curtain('M40 700C200 900 420 860 500 700C580 540 800 720 960 560', 400, [teal, jade, mint]),
    mountain(250, 920, 240, pale, mid), mountain(790, 850, 310, pale, mid), mountain(530, 990, 160, soft, deep),
    calm(1110, ink, deep, 20), glitter(330, 1124, 1260, 260, jade), glitter(660, 1124, 1240, 200, teal),
    hill('M0 1300Q300 1310 560 1260Q800 1210 1000 1250', pale, soft),
    cottage({ x: 700, y: 1290, scale: 1.15 }, accent, CREAM, ink), pine(840, 1310, 250, mid), pine(150, 1350, 280, mid),
    pine(240, 1360, 180, mid),
  ]
}
