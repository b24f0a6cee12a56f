import { masonry, patterned, rod } from '../../kit/engraving.ts'
import { flame } from '../../kit/fire.ts'
import { cottage, hill } from '../../kit/land.ts'
import { along, oval, scalloped, symmetric } from '../../kit/paths.ts'
import { cloud, crescent, facetedStar, glow, sky, starfield } from '../../kit/sky.ts'
import { each, line, mirrored, outlined, within, type Art } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

/** A striped hot-air balloon banded with moons and stars floats over a sleeping village. */
export function nightBalloon(): Art {
  const meridian = (share: number): string =>
    `M500 230C${500 + 250 * share} 230 ${500 + 370 * share} 480 ${500 + 250 * share} 690`
    + `C${500 + 190 * share} 790 ${500 + 90 * share} 850 ${500 + 70 * share} 920`
  const envelope = symmetric(meridian(1), 500)
  return [
    sky([ink, deep, mid], 1350, 400), starfield(54, 130, 1100), crescent(830, 880, 52, -150, CREAM),
    [1, 0.78, 0.5, 0.17].map((share, index) =>
      outlined(symmetric(meridian(share), 500), index % 2 ? CREAM : accent, ink, 3)),
    within(envelope,
      rod('M190 520Q500 620 810 520', deep, GOLD, 96),
      along('M250 538Q500 602 750 538', 7, ({ x, y }, index) => index % 2
        ? crescent(x, y, 27, -90, CREAM)
        : facetedStar(x, y,
            34, 8, STRAW, GOLD, 0.4,
          )),
      rod(scalloped('M800 590Q500 680 200 590', 7, 0.6), GOLD, ink, 6),
    ),
    line(envelope, ink, 5), outlined(oval(500, 230, 50, 13), GOLD, ink), glow(500, 960, 120),
    line('M430 920L446 1040M570 920L554 1040M470 920L478 1040M530 920L522 1040', STRAW),
    flame({ x: 500, y: 1000, scale: 0.4 }, [GOLD, CREAM]), rod('M428 920H572', GOLD, ink, 10),
    // Basket.
    patterned('M436 1040L564 1040L552 1130L448 1130Z', GOLD, ink, masonry([430, 1040, 570, 1130], ink, 22, 15)),
    rod('M432 1040H568', accent, ink, 10), mirrored(500, outlined(oval(428, 1090, 13, 20), pale, ink, 3)),
    hill('M0 1300Q300 1240 560 1310Q800 1260 1000 1290', ink, deep),
    each([[380, 1340], [460, 1356], [560, 1350], [640, 1336]], (x, y) =>
      cottage({ x, y, scale: 0.55 }, deep, mid, ink)),
    cloud({ x: 180, y: 1060, scale: 0.95 }, soft, ink), cloud({ x: 820, y: 1190, scale: 0.9, flip: true }, pale, deep),
  ]
}
