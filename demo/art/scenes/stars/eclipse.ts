import { cut } from '../../kit/engraving.ts'
import { hill, wanderer } from '../../kit/land.ts'
import { oval, taper } from '../../kit/paths.ts'
import { glory, sky, sparkle, starfield } from '../../kit/sky.ts'
import { around, disc, dotted, each, fill, line, mirrored, place, type Art } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.stars

/** A dark moon with a sleeping face covers the flaming sun while four figures watch from a hill. */
export function eclipse(): Art {
  return [
    sky([ink, deep, accent], 1200, 640), starfield(26, 130, 950), glory(500, 580, 260, 560, 60, GOLD, 7),
    around(500, 580, 20, fill(taper('M0 -200C50 -270 -40 -330 16 -430', 70, 36, 0), accent)),
    around(500, 580, 20, place({ turn: 9 }, fill(taper('M0 -200C36 -250 -24 -290 10 -360', 60, 30, 0), GOLD))),
    disc(500, 580, 240, STRAW), disc(500, 580, 226, CREAM), disc(494, 586, 214, ink),
    dotted(oval(494, 586, 194), mid, 5, 16),
    // The moon sleeps through it.
    mirrored(494,
      cut('M530 556Q580 600 630 552', soft, 10), cut('M520 510Q580 470 640 506', mid, 9),
      line('M552 574L546 592M580 580V598M608 570L616 588', soft, 3),
    ),
    cut('M484 540Q480 610 466 640Q490 660 520 644', mid, 8), cut('M448 696Q494 720 540 696', soft, 11),
    sparkle(660, 424, 100, CREAM),
    hill('M0 1150Q260 1110 500 1160Q760 1110 1000 1150', mid, soft, 1), hill('M0 1300Q500 1200 1000 1300', ink, deep),
    each([[300, 1264, 1.15, accent], [390, 1256, 0.8, GOLD], [610, 1256, 1.25, GOLD], [710, 1266, 1, accent]],
      (x, y, scale, cloak) => wanderer({ x, y, scale, flip: x > 500 }, cloak, ink),
    ),
  ]
}
