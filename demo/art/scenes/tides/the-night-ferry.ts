import { patterned } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { box, oval } from '../../kit/paths.ts'
import { billows, crescent, sky, starfield } from '../../kit/sky.ts'
import { around, disc, dotted, fill, line, outlined, times, type Art } from '../../kit/svg.ts'
import { calm, glitter, swell } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.tides

/** A paddle steamer strung with lights crosses black water under a crescent moon. */
export function theNightFerry(): Art {
  const windows = (left: number, y: number, count: number): Art => times(count, index => outlined(
    `M${left + index * 52} ${y}v-30a15 15 0 0 1 30 0v30Z`, GOLD, ink, 3,
  ))
  return [
    sky([ink, deep, mid], 980), starfield(50, 140, 640), crescent(730, 350, 110, -150, CREAM),
    hill('M0 860Q140 780 300 880Q700 960 1000 830', deep, mid, 3), calm(960, ink, deep),
    billows('M110 380C260 380 400 440 446 560', 9, 84, 24, soft, deep),
    // Masts and festoon lights.
    line('M770 900V620M770 630L880 890M190 900V700', ink, 6),
    dotted('M770 630Q500 780 190 700M770 630L880 890', STRAW, 11, 28),
    fill('M770 618L712 634L770 650Z', accent),
    // Funnel, decks and hull.
    patterned('M420 590L490 590L500 760L424 760Z', accent, ink,
      fill(box(400, 590, 120, 30), ink), fill(box(400, 640, 120, 16), CREAM),
    ),
    outlined(box(310, 750, 380, 90), CREAM, ink), windows(330, 820, 7), outlined(box(290, 738, 420, 16), ink, ink),
    outlined(box(220, 840, 540, 100), CREAM, ink), windows(240, 910, 10), outlined(box(200, 830, 580, 14), accent, ink),
    patterned('M130 916Q500 956 890 884Q860 1000 800 1040L190 1040Q140 990 130 916Z', deep, GOLD,
      line('M130 936Q500 976 890 904', CREAM, 8), dotted('M520 992Q680 986 820 962', GOLD, 18, 48),
    ),
    // Paddle wheel.
    outlined(oval(360, 990, 100), ink, GOLD, 7), around(360, 990, 16, line('M0 -24V-96', GOLD, 5)),
    line(oval(360, 990, 70), accent, 8), disc(360, 990, 20, accent),
    swell(1030, 90, ink, soft), [260, 440, 600, 760].map(x => glitter(x, 1110, 1350 - x % 7 * 22, 100)),
  ]
}
