import { scatter } from '../../kit/chance.ts'
import { grain } from '../../kit/engraving.ts'
import { hill, pinewood, wanderer } from '../../kit/land.ts'
import { between, oval, taper } from '../../kit/paths.ts'
import { facetedStar, glory, glow, sky, sparkle, starfield } from '../../kit/sky.ts'
import { dotted, fill, outlined, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.stars

/** A comet with a broad rose and gold tail sweeps along its dotted orbit above two watchers on a hill. */
export function cometReturning(): Art {
  const upper = 'M290 850C330 560 520 260 800 40'
  const lower = 'M370 930C600 800 820 640 1100 560'
  return [
    sky([ink, deep], 1300, 500), starfield(60, 130, 1150),
    place({ x: 560, y: 640, turn: -44 }, dotted(oval(0, 0, 520, 270), soft, 5, 18)),
    times(13, (index, t) => fill(taper(between(upper, lower, t), 30, 44, 30, 0),
      [mid, accent, GOLD, STRAW][Math.min(index, 12 - index) % 4]!,
    )),
    grain(upper, lower, 6, CREAM, 7),
    scatter(12, [480, 300, 880, 700], (x, y, luck) => sparkle(x, y, 12 + luck * 18, CREAM)),
    glow(320, 900, 200), glory(320, 900, 80, 190, 32, GOLD), outlined(oval(320, 900, 84), STRAW, GOLD, 8),
    facetedStar(320, 900, 78, 8, CREAM, BRONZE, 0.42),
    hill('M0 1200Q300 1150 520 1170Q800 1020 1000 1080', mid, soft),
    hill('M0 1330Q400 1340 700 1250Q860 1220 1000 1260', ink, deep),
    wanderer({ x: 730, y: 1246, scale: 1.5, flip: true }, GOLD, ink),
    wanderer({ x: 650, y: 1268, scale: 0.95, flip: true }, accent, ink), pinewood('M90 1330L300 1330', 5, 140, ink),
  ]
}
