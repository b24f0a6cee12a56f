import { carved, cut, rod, rope } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { box, oval, symmetric, type Point } from '../../kit/paths.ts'
import { sky, sunburst } from '../../kit/sky.ts'
import { each, faint, mirrored, outlined, place, type Art } from '../../kit/svg.ts'
import { bubbles, coral, fish, seaweed } from '../../kit/water.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

/** An iron anchor wound with gold rope rests on sunlit sand between small red fish. */
export function theAnchor(): Art {
  const iron = { base: deep, shade: ink, edge: ink, light: [-18, -14] as Point }
  const cable = (path: string, twists: number): Art => rope(path, twists, GOLD, ink, 22)
  return [
    sky([CREAM, pale, soft, mid]), faint(0.35, sunburst(500, -150, 44, CREAM)),
    each([[170, 700], [240, 760], [160, 810], [790, 600], [850, 670], [760, 720]], (x, y) => fish(
      { x, y, scale: 0.8, flip: x > 500, turn: x > 500 ? 10 : -10 }, accent, CREAM,
    )),
    seaweed(130, 1330, 440, 20, deep, soft), seaweed(870, 1330, 520, -10, deep, soft),
    hill('M0 1230Q300 1150 560 1200Q800 1240 1000 1170', STRAW, GOLD, 8),
    place({ x: 500, y: 770, turn: -9 },
      cable(
        'M0 -470C150 -430 170 -300 0 -230C-120 -180 -130 -110 0 -60C130 -10 120 60 0 110C-130 160 -140 240 -20 280', 52,
      ),
      // Flukes, shank, stock and ring.
      mirrored(0, carved('M322 90C290 150 236 190 206 250L270 244L326 300C346 230 338 150 322 90Z', iron)),
      carved(symmetric('M0 -410L28 -410L38 300C44 350 200 350 270 226L304 246C260 390 90 410 0 480'), iron,
        cut('M-10 -300L-14 320', soft, 9), cut('M-250 290Q-170 390 -20 392', soft, 9),
      ),
      carved(symmetric('M0 -366L210 -352L210 -312L0 -300'), { base: BRONZE, shade: ink, edge: ink, light: [0, -16] }),
      mirrored(0, outlined(oval(220, -332, 30), GOLD, ink), outlined(box(60, -368, 20, 70), GOLD, ink)),
      rod(oval(0, -462, 56), deep, ink, 22),
      // The turns of cable that pass in front.
      cable('M0 -470C-30 -560 140 -560 210 -720', 20),
      cable('M112 -330C100 -280 60 -255 0 -230C-60 -205 -93 -175 -94 -146', 16),
      cable('M94 25C92 55 60 85 0 110C-65 135 -100 168 -103 199', 16),
    ),
    bubbles(14, [640, 250, 860, 520], mid), coral({ x: 800, y: 1380, scale: 0.85 }, accent),
    coral({ x: 220, y: 1380, scale: 0.6 }, accent),
  ]
}
