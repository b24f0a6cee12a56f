import { patterned } from '../../kit/engraving.ts'
import { grass } from '../../kit/foliage.ts'
import { cottage, hill, wanderer } from '../../kit/land.ts'
import { along } from '../../kit/paths.ts'
import { bird, cloud, gust, sky, sun } from '../../kit/sky.ts'
import { fill, line, outlined, place, type Art, type Placement } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

function kite(at: Placement, first: string, second: string): Art {
  const tail = 'M0 240C-20 360 130 380 110 480C90 580 240 600 300 540'
  return place(at,
    line(tail, ink),
    along(tail, 7, (knot, index) => index
      ? place(knot,
          outlined('M0 0L-17 -32L17 -32ZM0 0L-17 32L17 32Z', index % 2 ? first : GOLD, ink, 3),
        )
      : ''),
    patterned('M0 -200L160 -50L0 250L-160 -50Z', first, ink,
      fill('M0 -50V-200L160 -50ZM0 -50V250L-160 -50Z', second), line('M0 -174L138 -47L0 212L-138 -47Z', GOLD, 4),
    ),
    line('M0 -212V256M-172 -50H172', ink, 5), sun(0, -50, 44, CREAM, GOLD),
  )
}

/** A figure on a hill flies two diamond kites with ribboned tails among curling clouds. */
export function kiteWeather(): Art {
  return [
    sky([soft, pale, CREAM], 1150), cloud({ x: 240, y: 380, scale: 0.9 }, CREAM, mid),
    cloud({ x: 760, y: 1040, scale: 1.1, flip: true }, CREAM, mid), cloud({ x: 850, y: 620, scale: 0.6 }, CREAM, mid),
    gust(330, 520, 44, mid), bird(440, 720, 0.6, ink),
    hill('M0 1160Q300 1100 600 1180Q800 1220 1000 1130', soft, pale),
    cottage({ x: 800, y: 1210, scale: 0.7 }, CREAM, accent, ink),
    line('M600 420Q520 900 296 1140M200 720Q230 1000 296 1140', ink, 2.6),
    kite({ x: 200, y: 720, scale: 0.38, turn: -14 }, mid, CREAM),
    kite({ x: 600, y: 460, scale: 1.12, turn: 16 }, accent, deep),
    hill('M0 1260Q240 1190 500 1270Q760 1340 1000 1290', deep, mid),
    wanderer({ x: 262, y: 1236, scale: 1.35 }, accent, ink),
    grass(14, [80, 1340, 920, 1390], 60, ink),
  ]
}
