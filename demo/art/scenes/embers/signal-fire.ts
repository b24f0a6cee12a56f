import { carved, masonry } from '../../kit/engraving.ts'
import { blaze, sparks } from '../../kit/fire.ts'
import { grass } from '../../kit/foliage.ts'
import { hill, mountain, pinewood, wanderer } from '../../kit/land.ts'
import { billows, glory, glow, sky, starfield } from '../../kit/sky.ts'
import { fill, line, type Art } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.embers

/** A beacon blazes on a stone tower beside its keeper, answered by two fires on distant peaks. */
export function signalFire(): Art {
  const answer = (x: number, y: number, scale: number): Art => [
    glow(x, y - 50 * scale, 200 * scale), blaze({ x, y: y + 8, scale }, [GOLD, CREAM]),
  ]
  return [
    sky([ink, deep, mid, soft], 1080), starfield(26, 140, 520, pale),
    mountain(820, 800, 460, deep, ink), answer(820, 800, 0.26), mountain(640, 930, 380, mid, deep),
    answer(640, 930, 0.45),
    hill('M0 1250Q600 1130 1000 1200', accent, ink),
    billows('M900 250C700 200 520 240 410 360', 9, 90, 36, deep, soft), glory(330, 600, 130, 400, 48, GOLD),
    blaze({ x: 336, y: 730, scale: 2.3, turn: 7 }, [mid, soft, GOLD, CREAM]), sparks(26, [380, 300, 760, 640]),
    // Fire basket and tower.
    line(
      'M210 660Q220 780 330 780Q440 780 450 660M270 670Q270 760 330 780Q390 760 390 670M330 670V800M216 700H444', ink,
      12,
    ),
    carved('M230 790L430 790L430 840L410 860L430 1130L230 1130L250 860L230 840Z',
      { base: pale, shade: mid, edge: ink, light: [-46, 0] }, masonry([220, 790, 440, 1130], ink, 56, 34),
      fill('M300 1120V1040a30 30 0 0 1 60 0V1120Z', ink),
    ),
    hill('M0 1140Q200 1080 420 1110L540 1120L580 1200L650 1240L700 1400', ink, deep),
    wanderer({ x: 495, y: 1118, scale: 1.4 }, GOLD, ink), grass(9, [100, 1200, 600, 1380], 70, deep),
    pinewood('M700 1380L940 1340', 5, 190, ink),
  ]
}
