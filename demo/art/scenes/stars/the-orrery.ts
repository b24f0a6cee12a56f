import { carved, rod } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import type { Phase } from '../../kit/motion.ts'
import { box, cos, oval, polar, polygon, sin, symmetric, type Point } from '../../kit/paths.ts'
import { crescent, facetedStar, sky, starfield, sun } from '../../kit/sky.ts'
import { around, disc, line, mirrored, outlined, place, times, within, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

interface Planet {
  /** From the shaft */
  reach: number
  y: number
  /** Where its arm leaves the shaft */
  arm: number
  radius: number
  colour: string
  /** Degrees round the shaft: 0 is to the right, and 90 nearest the eye. */
  start: number
  laps?: number
  ringed?: boolean
  moon?: boolean
}

/** From the shaft outwards */
const PLANETS: Planet[] = [
  { reach: 130, y: 720, arm: 800, radius: 26, colour: pale, start: 180, laps: 2 },
  { reach: 190, y: 660, arm: 840, radius: 40, colour: PALETTES.tides.soft, start: 35, moon: true },
  { reach: 280, y: 520, arm: 880, radius: 46, colour: accent, start: 205 },
  { reach: 310, y: 450, arm: 920, radius: 50, colour: STRAW, start: -30, ringed: true },
  { reach: 360, y: 760, arm: 960, radius: 32, colour: soft, start: 160 },
  { reach: 375, y: 800, arm: 1000, radius: 28, colour: accent, start: 10 },
]

function gear(x: number, y: number, radius: number, teeth: number, turn: number): Art {
  return place({ x, y, turn },
    outlined(
      polygon(times(teeth * 4, step => polar(0, 0, radius + (step % 4 < 2 ? 7 : -7), step * 90 / teeth))), GOLD, ink, 3,
    ),
    disc(0, 0, radius * 0.7, ink), around(0, 0, 6, line(`M0 0V${-radius * 0.72}`, GOLD, 8)),
    outlined(oval(0, 0, radius * 0.2), BRONZE, ink, 3),
  )
}

function planet({ reach, y, arm, radius, colour, ringed, moon }: Planet, angle: number): Art {
  const x = 500 + reach * cos(angle)
  const moonX = x + 62 * cos(2 * angle - 70)
  const moonArm = moon
    ? [rod(`M${x} 730H${moonX}V620`, GOLD, ink, 3), outlined(oval(moonX, 612, 12), CREAM, ink, 3)]
    : []
  const moonIsNear = sin(2 * angle - 70) > 0
  return [
    moonIsNear ? [] : moonArm,
    rod(`M500 ${arm}H${x - 36 * cos(angle)}Q${x} ${arm} ${x} ${arm - 36}V${y}`, GOLD, ink, 8),
    place({ x, y, scale: 1 + 0.12 * sin(angle) },
      carved(oval(0, 0, radius), { base: colour, shade: mid, edge: ink, light: [-cos(angle) * radius * 0.4, -6] }),
      ringed ? place({ turn: -20 }, rod('M-48 -12C-130 10 -60 30 0 22C60 18 130 -10 48 -16', accent, ink, 5)) : [],
    ),
    moonIsNear ? moonArm : [],
  ]
}

/** A brass orrery holds six planets on bent arms round a golden sun, above gears and a row of moon phases. */
export function theOrrery(phase: Phase = 0): Art[] {
  const brass = { base: GOLD, shade: BRONZE, edge: ink, light: [-16, -8] as Point }
  const planets = PLANETS.map((each) => {
    const angle = each.start + 360 * (each.laps ?? 1) * phase
    return { art: planet(each, angle), isNear: sin(angle) > 0 }
  })
  return [
    sky([pale, CREAM], 1200), outlined(oval(500, 600, 410), deep, GOLD, 8),
    [170, 272, 310, 386].map(radius => line(oval(500, 600, radius), soft, 2.4)),
    around(500, 600, 48, line('M0 -388V-406', GOLD, 3)), within(oval(500, 600, 380), starfield(34, 220, 900)),
    hill('M0 1270L1000 1270', mid, deep), gear(390, 1090, 70, 12, 180 * phase), gear(620, 1076, 86, 18, -120 * phase),
    planets.filter(({ isNear }) => !isNear).map(({ art }) => art).reverse(),
    rod('M500 600V1160', GOLD, ink, 22),
    place({ x: 500, y: 520, turn: 30 * phase }, sun(0, 0, 88, STRAW, GOLD)),
    // Only the rays turn, since the dots on the sun's face would not meet at the loop's end.
    within(oval(500, 520, 82), sun(500, 520, 88, STRAW, GOLD)), facetedStar(500, 520, 54, 8, CREAM, BRONZE, 0.45),
    planets.filter(({ isNear }) => isNear).map(({ art }) => art),
    PLANETS.map(({ arm }) => outlined(box(474, arm - 13, 52, 26), STRAW, ink)),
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
