import { carved, grain, patterned } from '../../kit/engraving.ts'
import { cottage } from '../../kit/land.ts'
import { box, type Point } from '../../kit/paths.ts'
import { billows, cloud, glory, sky, sparkle, starfield } from '../../kit/sky.ts'
import { fill, line, outlined, times, type Art } from '../../kit/svg.ts'
import { calm, sailboat, waves } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, accent } = PALETTES.tides

/** A red and cream lighthouse on a rock throws two gold beams across the night sea. */
export function theLighthouse(): Art {
  const rock = { base: deep, shade: ink, edge: ink, light: [-50, -10] as Point }
  return [
    sky([ink, deep, mid], 1100), starfield(44, 130, 900),
    // Beams.
    fill('M590 400L0 190L0 640ZM590 400L1000 270L1000 540Z', GOLD),
    fill('M590 400L0 310L0 510ZM590 400L1000 345L1000 460Z', STRAW),
    grain('M590 400L-400 60', 'M590 400L-400 780', 13, CREAM, 5), glory(590, 400, 70, 230, 36, CREAM),
    calm(1010, deep, soft), sailboat({ x: 190, y: 1020, scale: 0.55 }, ink, CREAM, ink),
    cloud({ x: 200, y: 800, scale: 0.7 }, mid, ink),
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
      line('M440 1044L500 1120L480 1220M620 1040L660 1130L760 1170L780 1260M350 1150L410 1210M560 1130L590 1240', soft, 4),
    ),
    billows('M200 1260Q300 1230 320 1150', 5, 52, 26, CREAM, mid), waves(1230, 190, [mid, deep], CREAM),
  ]
}
