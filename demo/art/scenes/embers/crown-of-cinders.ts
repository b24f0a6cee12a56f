import { scatter } from '../../kit/chance.ts'
import { carved, rod } from '../../kit/engraving.ts'
import { blaze, sparks } from '../../kit/fire.ts'
import { along, box, oval, spiral, symmetric } from '../../kit/paths.ts'
import { facetedStar, sky, sunburst } from '../../kit/sky.ts'
import { disc, dotted, faint, fill, line, mirrored, outlined, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.embers

/** A jewelled gold crown with a flame on each of its five points sits on glowing coals. */
export function crownOfCinders(): Art {
  const points: [number, number][] = [[170, 660], [330, 600], [500, 540], [670, 600], [830, 660]]
  const crown = symmetric(
    'M500 540C520 660 550 770 590 770C630 770 660 680 670 600C690 700 700 790 740 790C780 790 810 720 830 660'
    + 'C810 800 770 900 760 1020Q640 1070 500 1070', 500,
  )
  const coals = (y: number, count: number, size: number): Art => scatter(count, [60, y, 940, y + 50],
    (x, top, luck) => place({ x, y: top, turn: luck * 360, scale: size * (0.8 + luck * 0.4) },
      outlined('M-60 -20L-24 -52L36 -46L64 0L34 48L-40 44Z', ink, luck > 0.5 ? soft : mid, 5),
      line('M-24 -52L-6 -6L64 0M-6 -6L-40 44', luck > 0.7 ? GOLD : deep, 4),
    ),
  )
  return [
    sky([deep, mid, soft], 1150), faint(0.3, sunburst(500, 800, 28, ink)), disc(500, 680, 380, ink),
    line(oval(500, 680, 394), GOLD, 4), dotted(oval(500, 680, 362), GOLD, 6, 18),
    sparks(36, [130, 170, 880, 640], soft),
    fill(box(0, 1090, 1000, 400), GOLD),
    times(8, index =>
      blaze({ x: 80 + index * 120, y: 1130, scale: 0.9 + index % 2 * 0.25, flip: index > 3 }, [mid, GOLD])),
    coals(1090, 13, 0.9),
    points.map(([x, y]) => blaze({ x, y: y - 6, scale: x === 500 ? 1.1 : 0.72, flip: x > 500 }, [mid, soft, STRAW])),
    carved(crown, { base: GOLD, shade: BRONZE, edge: ink, light: [-44, -10] },
      rod('M220 960Q500 1060 780 960', deep, ink, 64),
      along('M280 980Q500 1042 720 980', 7, ({ x, y }, index) => index % 2
        ? disc(x, y, 13, CREAM)
        : facetedStar(x, y, 28, 4,
            STRAW, soft, 0.7,
          )),
      mirrored(500,
        line(spiral(400, 868, 50, 1.6, 60) + spiral(282, 856, 36, -1.5, 100), deep, 5),
        outlined(oval(334, 770, 14, 26), accent, ink),
      ),
      outlined('M500 720L546 830L500 930L454 830Z', mid, ink), fill('M500 724L500 926L457 830Z', soft),
    ),
    points.map(([x, y]) => outlined(oval(x, y, 18), CREAM, ink)), coals(1180, 12, 1.1), coals(1290, 11, 1.3),
  ]
}
