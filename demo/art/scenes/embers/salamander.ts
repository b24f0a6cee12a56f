import { blaze, sparks } from '../../kit/fire.ts'
import { along, box, oval, symmetric, taper } from '../../kit/paths.ts'
import { glory, sunburst } from '../../kit/sky.ts'
import { around, disc, dotted, fill, line, mirrored, outlined, place, type Art } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale } = PALETTES.embers

/** A black salamander with gold spots curls across a pale disc ringed with flames. */
export function salamander(): Art {
  const spine = 'M560 340C400 420 380 580 480 720C580 860 680 980 590 1120C520 1220 340 1200 330 1080'
    + 'C326 1000 410 980 440 1030'
  const leg = (path: string, x: number, y: number, turn: number): Art => [
    fill(taper(path, 62, 40, 30), ink),
    place({ x, y, turn }, [-58, -20, 20, 58].map(toe =>
      place({ turn: toe }, line('M0 0V-50', ink, 14), disc(0, -54, 10, ink)))),
    dotted(path, GOLD, 13, 42),
  ]
  return [
    fill(box(0, 0, 1000, 1600), mid), sunburst(500, 750, 36, deep),
    around(500, 750, 14, blaze({ y: -340, scale: 1.35 }, [soft, GOLD, CREAM])),
    outlined(oval(500, 750, 400), GOLD, ink, 5),
    disc(500, 750, 376, pale), glory(500, 750, 120, 370, 72, soft, 7),
    place({ x: 96, y: 176, scale: 0.8 },
      leg('M440 540Q320 570 290 470', 290, 470, -14), leg('M450 560Q560 620 610 540', 610, 540, 40),
      leg('M570 860Q450 830 420 900', 420, 900, -130), leg('M590 870Q720 800 740 890', 740, 890, 150),
      fill(taper(spine, 84, 120, 140, 116, 74, 50, 28, 4), ink),
      along(spine, 24, (at, index) => place({ ...at, scale: 1.1 - at.t * at.t * 0.95 },
        fill(oval(0, index % 2 ? 22 : -22, 22, 13), GOLD), disc(0, index % 2 ? -28 : 28, 6, soft),
      )),
      // Head.
      place({ x: 540, y: 352, turn: 58 },
        fill(symmetric('M0 -128C50 -126 76 -60 68 -10Q60 30 40 50L0 50'), ink),
        mirrored(0,
          disc(48, -64, 21, ink), disc(48, -64, 14, CREAM), fill(oval(49, -65, 5, 11), ink),
          fill(oval(30, -8, 13, 26), GOLD),
          disc(13, -108, 3.5, soft),
        ),
      ),
    ),
    sparks(16, [100, 1260, 900, 1360], STRAW),
  ]
}
