import { cut } from '../../kit/engraving.ts'
import { grass, leaf } from '../../kit/foliage.ts'
import { along, box, joined, oval, scalloped, spiral, taper } from '../../kit/paths.ts'
import { glory, halo, starfield } from '../../kit/sky.ts'
import { disc, dotted, fill, outlined, place, type Art, type Placement } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale } = PALETTES.groves

function fiddlehead(at: Placement, colour: string): Art {
  const coil = spiral(0, 0, 220, 2.3, 180, 22)
  const stem = joined('M-150 900C-130 560 -236 260 -220 0', coil)
  const pinna = joined(scalloped('M0 -14Q80 -50 230 10', 8), scalloped('M230 10Q90 24 0 14', 8))
  return place(at,
    along(coil, 34, ({ x, y, turn, t }, index) => leaf({ x, y, turn: turn + 68, scale: 1.05 - t * 0.85 },
      index % 2 ? mid : colour, ink,
    )),
    along('M-152 720C-166 460 -226 240 -220 90', 8, ({ x, y, turn, t }) => [-62, 62].map(side => place(
      { x, y, turn: turn + side, scale: 1.25 - t * 0.75 },
      fill(pinna, colour), cut('M0 0Q90 -16 220 8', ink, 5),
    ))),
    outlined(taper(stem, 30, 36, 36, 28, 14), colour, ink), dotted(coil, CREAM, 7, 20),
    outlined(oval(6, -14, 20), GOLD, ink),
  )
}

/** A tall fern uncurls its spiral tip in a ring of gold rays, with two smaller ferns at its foot. */
export function fernUnfolding(): Art {
  return [
    fill(box(0, 0, 1000, 1600), ink), halo(560, 520, 520, [deep]), glory(560, 520, 250, 480, 48, GOLD, 6),
    disc(560, 520, 240, ink),
    fiddlehead({ x: 730, y: 1060, scale: 0.42, flip: true }, GOLD), fiddlehead({ x: 590, y: 540, scale: 1.08 }, soft),
    fiddlehead({ x: 170, y: 1220, scale: 0.26, flip: true }, pale),
    grass(14, [80, 1370, 920, 1400], 90, mid), starfield(12, 160, 420, pale),
  ]
}
