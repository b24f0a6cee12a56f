import { patterned, rod } from '../../kit/engraving.ts'
import { grass } from '../../kit/foliage.ts'
import { cottage, hill } from '../../kit/land.ts'
import { stations, taper } from '../../kit/paths.ts'
import { fullMoon, halo, sky, starfield } from '../../kit/sky.ts'
import { each, fill, line, mirrored, outlined, place, times, type Art } from '../../kit/svg.ts'
import { GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, pale, accent } = PALETTES.groves

function barley(stalk: string, scale: number, colour: string): Art {
  const tip = stations(stalk, 2)[1]!
  return [
    rod(stalk, colour, ink, 5 * scale),
    place({ ...tip, turn: tip.turn + 90, scale },
      times(8, index => place({ y: index * 24 - 168, scale: 0.75 + index * 0.035 },
        mirrored(0, index % 2 ? '' : line('M18 -40L58 -200', colour, 3),
          outlined('M0 0C24 -6 32 -26 24 -54C4 -42 -4 -22 0 0Z', colour, colour === ink ? GOLD : ink, 2.6),
        ),
      )),
    ),
  ]
}

/** Ears of barley stand in a furrowed field against an enormous harvest moon. */
export function barleyMoon(): Art {
  return [
    sky([ink, deep], 900), starfield(26, 130, 500, pale), halo(500, 560, 470, [mid]),
    fullMoon(500, 560, 310, STRAW, GOLD),
    hill('M0 900Q240 820 520 900Q780 960 1000 880', deep, mid),
    cottage({ x: 850, y: 900, scale: 0.7 }, pale, accent, ink),
    patterned('M-10 990Q500 900 1010 980L1010 1400L-10 1400Z', deep, ink,
      times(13, (_, t) => fill(taper(`M${t * 1000} 930L${t * 2600 - 800} 1400`, 10, 80), ink)),
    ),
    barley('M380 1400Q400 1000 370 720', 1.2, ink), barley('M470 1400Q480 1000 580 760', 1.25, ink),
    each([[200, 160, 1020], [300, 280, 1160], [640, 700, 1080], [780, 830, 1230], [500, 480, 1220]],
      (foot, x, y) => barley(`M${foot} 1420Q${foot} ${y + 120} ${x} ${y}`, 1.2, GOLD),
    ),
    grass(12, [80, 1390, 920, 1420], 150, ink),
  ]
}
