import { carved, grain, patterned } from '../../kit/engraving.ts'
import { cottage } from '../../kit/land.ts'
import { sway, type Phase } from '../../kit/motion.ts'
import { box, cos, oval, polygon, sin, sliver, type Point } from '../../kit/paths.ts'
import { billows, cloud, glory, sky, sparkle, starfield } from '../../kit/sky.ts'
import { fill, line, mirrored, outlined, place, times, type Art } from '../../kit/svg.ts'
import { calm, sailboat, waves } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.tides

const BEAM = { length: 900, radius: 330 }

/** A cone of light from the origin, seen `swing` degrees from side on. End on, it is a disc. */
function beam(swing: number): Art {
  const reach = BEAM.length * Math.abs(cos(swing))
  const depth = Math.abs(sin(swing))
  const cone = (radius: number, colour: string): Art => {
    // The sides meet the mouth where they are tangent to it.
    const lean = Math.min(1, radius * depth / Math.max(reach, 1))
    const x = reach - radius * depth * lean
    const y = radius * Math.sqrt(1 - lean ** 2)
    return [
      fill(polygon([[0, 0], [x, -y], [x, y]]), colour),
      fill(oval(reach, 0, Math.max(1, radius * depth), radius), colour),
    ]
  }
  const rays = times(13, (_, along) => {
    const angle = (along - 0.5) * 166
    const x = reach + BEAM.radius * depth * cos(angle)
    const y = BEAM.radius * sin(angle)
    return place(
      { turn: Math.atan2(y, x) * 180 / Math.PI }, fill(sliver(Math.hypot(x, y) / 2, 0, Math.hypot(x, y), 5), CREAM),
    )
  })
  return [cone(BEAM.radius, GOLD), cone(BEAM.radius * 0.45, STRAW), rays]
}

/** A red and cream lighthouse on a rock throws two gold beams across the night sea. */
export function theLighthouse(phase: Phase = 0): Art[] {
  const rock = { base: deep, shade: ink, edge: ink, light: [-50, -10] as Point }
  return [
    sky([ink, deep, mid], 1100), starfield(44, 130, 900),
    calm(1010, deep, soft), cloud({ x: 200, y: 800, scale: 0.7 }, mid, ink),
    // Half a turn brings each beam to where the other was, and the flash falls on the second downbeat.
    place({ x: 590, y: 400 }, mirrored(0, beam(phase * 180))),
    glory(590, 400, 70, 230 + 90 * sin(phase * 180) ** 8, 36, CREAM),
    sailboat({ x: 190, y: 1020 + 4 * sway(phase, 2, 90), scale: 0.55, turn: 6 * sway(phase, 2) }, ink, CREAM, ink),
    // Tower.
    patterned('M528 490L652 490L704 1060L476 1060Z', CREAM, ink,
      [560, 750, 940].map(y => fill(`M460 ${y + 70}L720 ${y - 30}v92L460 ${y + 162}Z`, accent)),
      grain('M626 400L664 1200', 'M648 400L710 1200', 5, ink, 4.5),
    ),
    [560, 730, 890].map(y => outlined(`M574 ${y}v-28a14 14 0 0 1 28 0v28Z`, GOLD, ink)),
    // Lamp room and gallery.
    outlined(box(542, 355, 96, 105), CREAM, ink, 6), sparkle(590, 400, 40),
    outlined('M526 355Q540 300 584 286L590 240L596 286Q640 300 654 355Z', accent, ink),
    outlined('M500 468H680L654 500H526Z', ink, ink),
    line(`M502 434H678${times(9, index => `M${502 + index * 22} 434v36`).join('')}`, ink, 4),
    cottage({ x: 780, y: 1060, scale: 1.15 }, CREAM, accent, ink),
    carved('M290 1300L350 1150L410 1120L440 1044L720 1034L960 1060L960 1400Z', rock,
      line(
        'M440 1044L500 1120L480 1220M620 1040L660 1130L760 1170L780 1260M350 1150L410 1210M560 1130L590 1240', soft, 4,
      ),
    ),
    billows('M200 1260Q300 1230 320 1150', 5, 52, 26, CREAM, mid), waves(1230, 190, [mid, deep], CREAM),
  ]
}
