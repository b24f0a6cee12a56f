import { carved, grain } from '../../kit/engraving.ts'
import { blaze, sparks } from '../../kit/fire.ts'
import { hill, pinewood } from '../../kit/land.ts'
import { taper } from '../../kit/paths.ts'
import { billows, sky, sunburst } from '../../kit/sky.ts'
import { faint, fill, type Art } from '../../kit/svg.ts'
import { calm, glitter, sailboat } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.embers

/** Three streams of lava run down a volcano to the sea under a canopy of curling smoke. */
export function slowVolcano(): Art {
  const cone = 'M-40 1180C200 1060 340 860 410 680L460 696L510 680L550 694L590 676C660 860 800 1060 1040 1180L1040 1300'
    + 'L-40 1300Z'
  const flows = [
    'M470 680C480 800 390 830 400 920C410 1010 260 1060 270 1200',
    'M520 680C510 800 580 850 540 950C500 1050 600 1100 560 1220',
    'M570 680C590 800 660 850 680 940C700 1030 800 1060 810 1200',
  ]
  return [
    sky([soft, pale, CREAM], 1000), faint(0.4, sunburst(500, 690, 40, GOLD)),
    billows('M130 330Q500 130 880 320', 8, 96, 96, deep, soft),
    billows('M270 400Q500 290 740 400', 6, 74, 74, mid, pale),
    billows('M500 420Q470 540 504 660', 5, 78, 44, soft, CREAM),
    blaze({ x: 500, y: 720, scale: 0.95 }, [GOLD, CREAM]), sparks(20, [260, 500, 740, 700], mid),
    carved(cone, { base: deep, shade: ink, edge: ink, light: [-90, 0] },
      grain('M420 680Q320 1000 0 1220', 'M580 680Q680 1000 1000 1220', 14, ink, 7),
      flows.map(flow => [fill(taper(flow, 44, 26, 48, 60), soft), fill(taper(flow, 20, 8, 20, 24), STRAW)]),
    ),
    calm(1190, accent, ink, 24), [270, 560, 810].map(x => glitter(x, 1200, 1340, 110)),
    hill('M0 1290Q200 1260 400 1380', ink, deep, 2), pinewood('M100 1290L250 1310', 3, 150, ink),
    sailboat({ x: 690, y: 1310, scale: 0.8 }, ink, CREAM, ink),
  ]
}
