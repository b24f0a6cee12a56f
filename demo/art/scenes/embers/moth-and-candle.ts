import { carved, grain, patterned, rod } from '../../kit/engraving.ts'
import { flame } from '../../kit/fire.ts'
import { frond } from '../../kit/foliage.ts'
import { hill } from '../../kit/land.ts'
import { sway, type Phase } from '../../kit/motion.ts'
import { box, oval, scalloped, symmetric } from '../../kit/paths.ts'
import { glory, halo, starfield } from '../../kit/sky.ts'
import {
  disc, dotted, fill, line, mirrored, outlined, place, squeezed, times, type Art, type Placement,
} from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.embers

/** `spread` is 1 when the wings lie flat. */
function moth(at: Placement, spread: number): Art {
  const eyespot = (x: number, y: number, size: number): Art => [
    disc(x, y, size, ink), disc(x, y, size * 0.8, GOLD), disc(x, y, size * 0.52, accent),
    disc(x - 4, y - 4, size * 0.18, CREAM),
  ]
  const hind = 'M10 10C120 0 250 30 240 120C234 190 170 190 150 280C110 200 30 170 10 10Z'
  const fore = 'M10 -40C100 -150 260 -200 370 -170C360 -70 320 30 250 56C160 70 70 40 10 14Z'
  return place(at,
    mirrored(0, squeezed(spread,
      patterned(hind, soft, ink,
        grain('M10 10Q120 30 260 90', 'M10 10Q60 160 150 280', 7, deep, 4),
        line('M250 90C230 180 170 180 150 280', mid, 36),
        eyespot(136, 124, 34),
      ),
      patterned(fore, CREAM, ink,
        grain('M10 -30Q160 -160 380 -160', 'M10 0Q120 50 260 50', 9, BRONZE, 4),
        line('M370 -170C360 -70 320 30 250 56', mid, 66),
        dotted('M350 -160C340 -70 306 10 244 38', CREAM, 9, 22),
        line(scalloped('M110 -130Q130 -40 100 50', 5), deep, 9),
        eyespot(220, -64, 46),
      ),
    ), frond('M8 -84Q30 -150 96 -186', 11, 26, GOLD)),
    patterned(oval(0, 60, 27, 100), pale, ink, times(6, index => line(`M-30 ${30 + index * 22}q30 16 60 0`, deep, 7))),
    outlined(scalloped(oval(0, -24, 32, 44), 14), CREAM, ink, 3), outlined(oval(0, -76, 22, 18), pale, ink),
    mirrored(0, disc(14, -80, 7, ink)),
  )
}

/** A pale moth with eye-spotted wings hovers over a burning candle in a brass holder. */
export function mothAndCandle(phase: Phase = 0): Art[] {
  const flicker = 0.6 * sway(phase, 4) + 0.4 * sway(phase, 7)
  return [
    fill(box(0, 0, 1000, 1600), ink), starfield(24, 140, 1250, pale), halo(500, 900, 470, [deep, mid]),
    hill('M0 1310L1000 1310', accent, ink, 3),
    glory(500, 900, 100, 290 + 16 * flicker, 40, GOLD),
    moth(
      { x: 500, y: 470 + 12 * sway(phase, 2), scale: 1.04, turn: -6 + 2 * sway(phase) },
      0.86 + 0.14 * sway(phase, 2, 90),
    ),
    flame(
      { x: 500, y: 985, scale: 1.1 + 0.07 * flicker, turn: 5 * sway(phase) + 3 * sway(phase, 3) }, [soft, GOLD, CREAM],
    ),
    // Candle, drips and holder.
    carved(box(442, 1000, 116, 270), { base: CREAM, shade: soft, edge: ink, light: [-30, 0] }),
    outlined('M436 996Q500 1014 564 996V1080q-12 20 -22 0v-34q-12 -16 -22 0v74q-13 22 -26 0v-70q-14 -18 -30 0'
      + 'q-14 28 -28 0Z',
    CREAM, ink, 3,
    ),
    line('M500 1002V960', ink, 6), rod(oval(690, 1256, 40), GOLD, ink, 11),
    carved(
      symmetric('M500 1240L584 1240L570 1284L690 1284Q660 1340 500 1340', 500),
      { base: GOLD, shade: BRONZE, edge: ink },
    ),
  ]
}
