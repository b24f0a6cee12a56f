import { carved, rod } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { box, oval, polar, polygon, symmetric, type Point } from '../../kit/paths.ts'
import { crescent, facetedStar, sky, starfield, sun } from '../../kit/sky.ts'
import { around, disc, line, mirrored, outlined, place, times, within, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

function gear(x: number, y: number, radius: number): Art {
  const teeth = Math.round(radius / 5)
  return [
    outlined(polygon(times(teeth * 4, step => polar(x, y, radius + (step % 4 < 2 ? 7 : -7), step * 90 / teeth))), GOLD, ink, 3),
    disc(x, y, radius * 0.7, ink), around(x, y, 6, line(`M0 0V${-radius * 0.72}`, GOLD, 8)),
    outlined(oval(x, y, radius * 0.2), BRONZE, ink, 3),
  ]
}

/** A brass orrery holds six planets on bent arms round a golden sun, above gears and a row of moon phases. */
export function theOrrery(): Art {
  const brass = { base: GOLD, shade: BRONZE, edge: ink, light: [-16, -8] as Point }
  const planets: [x: number, y: number, arm: number, radius: number, colour: string][] = [
    [350, 690, 800, 26, pale], [660, 660, 840, 40, PALETTES.tides.soft], [240, 520, 880, 46, accent], [780, 470, 920, 50, STRAW],
    [150, 760, 960, 32, soft], [850, 780, 1000, 28, accent],
  ]
  return [
    sky([pale, CREAM], 1200), outlined(oval(500, 600, 410), deep, GOLD, 8),
    [170, 272, 310, 386].map(radius => line(oval(500, 600, radius), soft, 2.4)),
    around(500, 600, 48, line('M0 -388V-406', GOLD, 3)), within(oval(500, 600, 380), starfield(34, 220, 900)),
    hill('M0 1270L1000 1270', mid, deep), gear(390, 1090, 70), gear(620, 1076, 86), rod('M500 600V1160', GOLD, ink, 22),
    planets.map(([x, y, arm, radius, colour]) => [
      rod(`M500 ${arm}H${x + Math.sign(500 - x) * 36}Q${x} ${arm} ${x} ${arm - 36}V${y}`, GOLD, ink, 8),
      outlined(box(474, arm - 13, 52, 26), STRAW, ink),
      carved(oval(x, y, radius), { base: colour, shade: mid, edge: ink, light: [Math.sign(500 - x) * radius * 0.4, -6] }),
    ]),
    place({ x: 780, y: 470, turn: -20 }, rod('M-48 -12C-130 10 -60 30 0 22C60 18 130 -10 48 -16', accent, ink, 5)),
    rod('M660 730H722V620', GOLD, ink, 3), outlined(oval(722, 612, 12), CREAM, ink, 3),
    sun(500, 520, 88, STRAW, GOLD), facetedStar(500, 520, 54, 8, CREAM, BRONZE, 0.45),
    mirrored(500, carved(oval(300, 1306, 40, 22), brass)),
    carved(symmetric('M500 1110L530 1110Q560 1170 700 1180L700 1200L500 1200', 500), brass),
    carved(box(260, 1196, 480, 96), { base: deep, shade: ink, edge: ink },
      line('M260 1206H740M260 1282H740', GOLD, 6),
      times(7, index => index === 3
        ? disc(500, 1244, 22, CREAM)
        : crescent(308 + index * 64, 1244, 21, index < 3 ? 180 : 0,
            CREAM,
          )),
    ),
  ]
}
