import { carved } from '../../kit/engraving.ts'
import { grass } from '../../kit/foliage.ts'
import { hill, wanderer } from '../../kit/land.ts'
import { polyline, spiral } from '../../kit/paths.ts'
import { bird, cloud, glory, sky, sunburst } from '../../kit/sky.ts'
import {
  disc, dotted, each, faint, fill, line, mirrored, place, times, type Art, type Placement,
} from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.groves

/** A traveller walks towards a red sun framed by a gateway of carved standing stones. */
export function standingStones(): Art {
  const menhir = (at: Placement, base: string, ...marks: Art[]): Art => place(at,
    carved('M-74 0L-84 -180L-66 -330L-70 -470L-30 -520L46 -506L72 -400L66 -240L84 -90L78 6Z',
      { base, shade: ink, edge: ink, light: [-30, -6] },
      line('M-70 -420L-36 -396L-40 -350M80 -120L30 -140L14 -100', ink), marks,
    ),
  )
  const whorls = [
    line(spiral(-8, -290, 50, 2.6, 90, 6) + spiral(-8, -196, 42, 2.4, 270, 6), GOLD, 5),
    dotted('M-8 -130V-30', GOLD, 8, 20),
  ]
  return [
    sky([mid, soft, STRAW, CREAM], 960), faint(0.4, sunburst(500, 860, 36, CREAM)),
    glory(500, 860, 104, 300, 40, accent),
    disc(500, 860, 90, accent), bird(640, 260, 0.8, ink), bird(730, 310, 0.55, ink),
    cloud({ x: 270, y: 310, scale: 0.7 }, CREAM, mid),
    hill('M0 900Q200 880 500 930Q800 880 1000 910', mid, soft),
    each([[130, 960], [220, 950], [780, 950], [870, 960]], (x, y) =>
      menhir({ x, y, scale: 0.3, flip: x % 20 > 0 }, deep)),
    hill('M0 1040Q500 970 1000 1040', soft, mid, 3), fill('M440 1004L560 1004L720 1400L280 1400Z', STRAW),
    mirrored(500, fill('M250 1130L410 1130L270 1400L-40 1400Z', deep)),
    menhir({ x: 330, y: 1140, scale: 1.12 }, mid, whorls),
    menhir({ x: 670, y: 1140, scale: 1.12, flip: true }, mid, whorls),
    // Lintel.
    carved('M200 580L190 490L250 446L520 456L760 436L812 480L800 574L520 590Z',
      { base: mid, shade: ink, edge: ink, light: [0, -30] },
      line(polyline(times(15, index => [270 + index * 33, 490 + index % 2 * 34])), GOLD, 5),
    ),
    menhir({ x: 110, y: 1330, scale: 0.66, turn: -5 }, deep), menhir({ x: 890, y: 1350, scale: 0.74, turn: 4 }, deep),
    wanderer({ x: 500, y: 1250, scale: 1.5 }, accent, ink), grass(12, [80, 1340, 920, 1390], 70, ink),
  ]
}
