import { carved, grain, patterned } from '../../kit/engraving.ts'
import { grass } from '../../kit/foliage.ts'
import { hill } from '../../kit/land.ts'
import { joined, oval, scalloped } from '../../kit/paths.ts'
import { cloud, sky } from '../../kit/sky.ts'
import { disc, each, fill, line, mirrored, place, type Art, type Placement } from '../../kit/svg.ts'
import { calm, glitter } from '../../kit/water.ts'
import { CREAM, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

function goose(at: Placement, wingsUp: boolean): Art {
  const wing = (colour: string): Art => patterned(
    joined('M50 -6C70 -80 20 -170 -90 -230', scalloped('M-90 -230Q-70 -100 -56 -4', 7, -0.4)), colour, ink,
    grain('M30 -110L-86 -204', 'M20 -16L-66 -30', 7, colour === deep ? soft : CREAM, 4),
  )
  return place(at,
    place({ x: 36, turn: 16, scale: 0.85 }, wing(deep)), line('M-90 22L-146 34', ink, 7),
    carved('M-160 -4C-90 -20 -20 -34 50 -22L100 -14L100 14C60 56 -60 52 -110 18Z',
      { base: CREAM, shade: soft, edge: ink, light: [0, -14] },
    ),
    fill('M88 -18C130 -20 160 -34 190 -38C210 -42 222 -32 228 -26L256 -16L222 -10C190 -4 150 0 92 20Z', ink),
    fill('M190 -32Q204 -30 206 -10L184 -8Z', CREAM), disc(213, -28, 2.5, CREAM),
    wingsUp ? wing(mid) : place({ x: -10, turn: 170, flip: true, scale: 0.85 }, wing(mid)),
  )
}

/** Seven geese fly across a setting sun above a lake edged with bulrushes. */
export function geeseGoingSouth(): Art {
  return [
    sky([mid, accent, STRAW], 1120), disc(500, 720, 290, STRAW), line(oval(500, 720, 306), STRAW, 3),
    cloud({ x: 190, y: 1000, scale: 0.8 }, pale, accent),
    each(
      [
        [200, 420, 0.5, true], [400, 270, 0.42, false], [720, 330, 0.4, true], [300, 620, 0.66, true],
        [200, 850, 0.55, false], [770, 500, 0.5, false],
      ], (x, y, scale, wingsUp) => goose({ x, y, scale, turn: 8 }, wingsUp),
    ),
    goose({ x: 560, y: 830, scale: 1.3, turn: 8 }, true),
    hill('M0 1110Q200 1060 460 1130Q760 1070 1000 1120', mid, soft, 3), calm(1160, deep, mid, 26),
    glitter(500, 1172, 1350, 260, STRAW),
    mirrored(500,
      grass(6, [70, 1380, 260, 1410], 190, ink),
      each([[120, 1130], [180, 1180], [236, 1230]], (x, y) => [
        line(`M${x} ${y - 30}V1400`, ink, 4), line(`M${x} ${y}v50`, ink, 17),
      ]),
    ),
  ]
}
