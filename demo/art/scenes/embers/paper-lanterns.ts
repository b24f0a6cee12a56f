import { grain, patterned } from '../../kit/engraving.ts'
import { blossom } from '../../kit/foliage.ts'
import { cottage } from '../../kit/land.ts'
import { box, oval } from '../../kit/paths.ts'
import { glow, sky, starfield } from '../../kit/sky.ts'
import { each, fill, line, outlined, place, times, type Art } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale } = PALETTES.embers

function lantern(x: number, y: number, rx: number, ry: number, paper: string): Art {
  return place({ x, y: y + ry + 36 },
    glow(0, 0, rx * 1.6, soft), line(`M0 ${-ry - 36}V${ry + 40}`, GOLD),
    grain(`M0 ${ry + 20}L-16 ${ry + 120}`, `M0 ${ry + 20}L16 ${ry + 120}`, 5, GOLD, 5),
    patterned(oval(0, 0, rx, ry), paper, ink,
      fill(oval(0, 0, rx * 0.72, ry * 0.9), paper === mid ? soft : STRAW),
      fill(oval(0, 0, rx * 0.42, ry * 0.68), paper === mid ? GOLD : CREAM),
      line(times(11, (_, t) => `M${-rx} ${(t * 1.8 - 0.95) * ry}q${rx} ${rx * 0.24} ${rx * 2} 0`).join(''), mid, 2.4),
      rx > 100 ? blossom(0, 6, rx * 0.45, deep, GOLD, 6) : '',
    ),
    [-ry - 10, ry - 12].map(top => outlined(box(-rx * 0.36, top, rx * 0.72, 22), ink, GOLD, 3)),
  )
}

/** Six glowing paper lanterns hang on two strings above dark rooftops. */
export function paperLanterns(): Art {
  return [
    sky([ink, deep, mid], 1400, 300), starfield(26, 130, 1000, pale),
    each([[150, 1370, 1.5], [330, 1390, 1.2], [500, 1410, 1.4], [680, 1390, 1.6], [860, 1380, 1.25]],
      (x, y, scale) => cottage({ x, y, scale }, ink, ink, ink),
    ),
    line('M60 230Q500 380 940 220M60 780Q500 830 940 620', GOLD, 4),
    lantern(340, 294, 158, 144, mid), lantern(640, 292, 62, 92, GOLD), lantern(820, 258, 62, 58, soft),
    lantern(190, 788, 72, 68, soft), lantern(410, 780, 64, 104, GOLD), lantern(710, 708, 140, 150, soft),
  ]
}
