import { carved, patterned, rod, rope, scales } from '../../kit/engraving.ts'
import { blossom, grass, sprig } from '../../kit/foliage.ts'
import { hill, pinewood } from '../../kit/land.ts'
import { along, box, oval, symmetric, type Point } from '../../kit/paths.ts'
import { facetedStar, sky, sparkle, starfield } from '../../kit/sky.ts'
import { each, faint, fill, line, mirrored, outlined, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

/** A stone well with a tiled roof and a hanging bucket glows gold in a night clearing. */
export function theWishingWell(): Art {
  const timber = { base: BRONZE, shade: ink, edge: ink, light: [-12, -6] as Point }
  return [
    sky([ink, deep, mid], 1050), starfield(36, 130, 800, pale), pinewood('M60 1080L940 1080', 13, 260, ink),
    hill('M0 1080Q500 1020 1000 1080', mid, deep), faint(0.3, fill('M330 960L230 560L770 560L670 960Z', STRAW)),
    // Stonework.
    carved('M270 950L270 1220Q500 1320 730 1220L730 950Z', { base: pale, shade: mid, edge: ink, light: [-60, 0] },
      times(5, row => [
        line(`M270 ${1000 + row * 55}q230 100 460 0`, ink),
        along(
          `M${280 + row % 2 * 40} ${954 + row * 55 + row % 2 * 12}`
          + `Q500 ${1042 + row * 55} ${720 - row % 2 * 40} ${954 + row * 55 + row % 2 * 12}`, 6 - row % 2,
          ({ x, y }) => line(`M${x} ${y}v50`, ink),
        ),
      ]),
    ),
    outlined(oval(500, 950, 252, 66), CREAM, ink), outlined(oval(500, 946, 196, 42), GOLD, ink),
    line(oval(500, 950, 130, 25) + oval(500, 952, 64, 11), CREAM, 4),
    // Posts, windlass and bucket.
    mirrored(500, carved(box(266, 540, 34, 416), timber), rod('M300 640L370 560', BRONZE, ink, 12)),
    rod('M290 680H780V750H830', BRONZE, ink, 16), rope('M450 680L550 680', 9, STRAW, ink, 40),
    line('M500 700V760M462 800Q500 720 538 800', STRAW, 5),
    patterned('M456 796L544 796L534 876L466 876Z', accent, ink, line('M450 816H550M450 856H550', ink, 6)),
    // Roof.
    patterned(
      symmetric('M500 340L680 340Q710 480 820 560L500 560', 500), accent, ink,
      scales([180, 340, 820, 560], ink, 46, 3.4),
    ),
    rod('M310 340H690M176 562H824', GOLD, ink, 10), facetedStar(500, 272, 64, 5, STRAW, GOLD, 0.44),
    each([[380, 790, 26], [620, 850, 32], [610, 750, 18], [400, 880, 16]], (x, y, radius) =>
      sparkle(x, y, radius, CREAM)),
    sprig('M250 1280C220 1100 330 1000 262 780', 12, 0.66, deep, soft), grass(18, [80, 1270, 920, 1390], 90, ink),
    each([[800, 1200], [850, 1270], [150, 1240], [700, 1320]], (x, y) => blossom(x, y, 26, CREAM)),
  ]
}
