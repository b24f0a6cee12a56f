import { frond, grass, leaf } from '../../kit/foliage.ts'
import { along, box, oval, spiral, taper } from '../../kit/paths.ts'
import { glory, halo, starfield } from '../../kit/sky.ts'
import { disc, dotted, fill, outlined, place, type Art, type Placement } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale } = PALETTES.groves

function fiddlehead(at: Placement, colour: string): Art {
  const coil = spiral(0, 0, 220, 2.3, 180, 22)
  const stem = `M-150 900C-130 560 -236 260 -220 0L${coil.slice(1)}`
  return place(at,
    along(coil, 44, ({ x, y, turn, t }, index) => leaf({ x, y, turn: turn + 68, scale: 1.05 - t * 0.85 }, index % 2 ? mid : colour, ink)),
    along('M-160 620C-176 420 -230 220 -220 30', 12, ({ x, y, turn, t }) => [-62, 62].map(side => place({ x, y, turn: turn + side, scale: 1 - t * 0.55 }, frond('M0 0Q110 -14 220 10', 11, 36, colour)))),
    outlined(taper(stem, 30, 36, 36, 28, 14), colour, ink), dotted(coil, CREAM, 7, 20), outlined(oval(6, -14, 20), GOLD, ink),
  )
}

export function fernUnfolding(): Art {
  return [
    fill(box(0, 0, 1000, 1600), ink), halo(560, 520, 520, [deep]), glory(560, 520, 250, 480, 72, GOLD, 6), disc(560, 520, 240, ink),
    frond('M40 1400Q60 1000 200 800', 18, 100, deep), frond('M980 1400Q960 1000 840 860', 18, 100, deep),
    fiddlehead({ x: 730, y: 1060, scale: 0.42, flip: true }, GOLD), fiddlehead({ x: 590, y: 540, scale: 1.08 }, soft), fiddlehead({ x: 170, y: 1220, scale: 0.26, flip: true }, pale),
    grass(14, [80, 1370, 920, 1400], 90, mid), starfield(12, 160, 420, pale),
  ]
}
