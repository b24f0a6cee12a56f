import { scatter } from '../../kit/chance.ts'
import { carved, patterned, rod, rope } from '../../kit/engraving.ts'
import { blossom, sprig } from '../../kit/foliage.ts'
import { hill } from '../../kit/land.ts'
import { sway, type Phase } from '../../kit/motion.ts'
import { box, oval, polar, polygon } from '../../kit/paths.ts'
import {
  disc, dotted, each, fill, line, mirrored, outlined, place, times, type Art, type Placement,
} from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, accent } = PALETTES.groves

function bee(at: Placement, wingTurn: number): Art {
  return place(at,
    mirrored(0, place({ x: 6, y: -14, turn: wingTurn }, place({ x: -6, y: 14 },
      outlined('M6 -14C40 -50 92 -36 80 -8C66 12 30 0 6 -14ZM6 -10C40 0 64 14 52 30C36 38 16 14 6 -10Z', CREAM, ink, 3),
      line('M12 -16L62 -20', ink, 2.5),
    )), line('M4 -46Q8 -64 22 -68', ink, 2.5)),
    patterned(oval(0, 24, 21, 36), GOLD, ink, line('M-24 10H24M-24 30H24M-24 50H24', ink, 9)),
    outlined(oval(0, -16, 18), BRONZE, ink), disc(0, -40, 12, ink),
  )
}

/** Five bees circle a straw hive on a bench, with daisies below and honeycomb behind. */
export function theHive(phase: Phase = 0): Art[] {
  const cell = (x: number, y: number): string => polygon(times(6, corner => polar(x, y, 55, corner * 60 + 30)))
  return [
    fill(box(0, 0, 1000, 1600), GOLD),
    times(13, row => times(10, column => fill(cell(30 + column * 104 + row % 2 * 52, 110 + row * 90),
      (row * 5 + column * column) % 7 ? STRAW : CREAM,
    ))),
    outlined(oval(500, 780, 372), deep, ink), dotted(oval(500, 780, 354), GOLD, 6, 18),
    hill('M0 1220Q500 1140 1000 1220', mid, deep),
    // Bench.
    outlined(box(300, 1080, 36, 200) + box(664, 1080, 36, 200), BRONZE, ink),
    carved(box(220, 1056, 560, 40), { base: accent, shade: ink, edge: ink, light: [0, -12] }),
    rod(oval(500, 520, 34), GOLD, ink, 12),
    // Coils of straw.
    times(10, (index) => {
      const reach = 232 * Math.sqrt(1 - (index / 9.35) ** 2)
      return rope(
        `M${500 - reach} ${1020 - index * 53}`
        + `Q500 ${1020 - index * 53 + reach * 0.14} ${500 + reach} ${1020 - index * 53}`,
        Math.round(reach / 13), index % 2 ? GOLD : STRAW, ink, 50,
      )
    }),
    outlined('M450 1058V1000a50 50 0 0 1 100 0V1058Z', ink, BRONZE, 7),
    each([[300, 330, 40, 1.35], [700, 300, -30, 1], [810, 640, -60, 1.1], [190, 720, 20, 0.85], [590, 950, -50, 0.7]],
      (x, y, turn, scale) => {
      // Each flies a figure of eight, and starts at its own point on it.
        const lead = x + y
        return bee({
          x: x + 34 * sway(phase, 1, lead), y: y + 16 * sway(phase, 2, 2 * lead),
          turn: turn + 14 * sway(phase, 1, lead + 90), scale,
        }, 14 * sway(phase, 16, lead))
      }),
    scatter(12, [100, 1170, 900, 1340], (x, y, luck) => [
      sprig(`M${x} 1420L${x} ${y}`, 3, 0.5, ink, mid),
      blossom(x, y, 34 + luck * 14, luck > 0.6 ? accent : CREAM, GOLD, 10),
    ]),
  ]
}
