import { carved, grain } from '../../kit/engraving.ts'
import { box, oval, polyline, scalloped, sin, taper } from '../../kit/paths.ts'
import { fullMoon, glory, glow, sky, starfield } from '../../kit/sky.ts'
import { around, dotted, fill, outlined, place, times, within, type Art, type Placement } from '../../kit/svg.ts'
import { bubbles, swell } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

function jelly(at: Placement, bell: string): Art {
  const trail = (x: number, length: number, sway: number): string => polyline(times(50, (_, t) => [
    x * (1 - t * 0.3) + sin(t * 520 + x * 2) * sway * (0.2 + t), t * length,
  ]))
  return place(at,
    glow(0, -50, 250, soft),
    times(11, (index, t) =>
      fill(taper(trail(t * 280 - 140, 380 + index % 3 * 70, 20), 5, 4, 1), index % 2 ? soft : GOLD)),
    [-48, 44, 0].map(x => outlined(taper(trail(x, 400 - x, 30), 30, 40, 20, 24, 0), x ? accent : pale, ink, 3)),
    carved(`${scalloped('M160 0Q0 50 -160 0', 9, 0.45)}C-170 -230 170 -230 160 0Z`,
      { base: bell, shade: soft, edge: ink },
      grain('M0 -176Q-150 -130 -140 20', 'M0 -176Q150 -130 140 20', 9, soft, 4),
      dotted('M-150 -10Q0 36 150 -10', mid, 8, 18),
      place({ y: -82, turn: 45 }, around(0, 0, 4, outlined(oval(0, -30, 21), bell, accent, 7))),
    ),
  )
}

/** Four glowing jellyfish trail ribbons through dark water beneath a full moon. */
export function moonJellies(): Art {
  return [
    fill(box(0, 0, 1000, 1600), ink), starfield(22, 130, 330), glory(640, 280, 110, 200, 48, GOLD, 5),
    fullMoon(640, 280, 92),
    swell(345, 120, deep, soft), within(box(0, 440, 1000, 1000), sky([deep, ink], 1400, 440)),
    bubbles(40, [90, 420, 910, 1350], mid),
    jelly({ x: 770, y: 560, scale: 0.5, turn: 14 }, pale), jelly({ x: 190, y: 1150, scale: 0.42, turn: -16 }, pale),
    jelly({ x: 370, y: 690, scale: 1.2, turn: -10 }, CREAM), jelly({ x: 750, y: 1020, scale: 0.68, turn: 12 }, STRAW),
  ]
}
