import { carved, cut, grain } from '../../kit/engraving.ts'
import { grass, leaf, sprig } from '../../kit/foliage.ts'
import { hill } from '../../kit/land.ts'
import { symmetric, taper } from '../../kit/paths.ts'
import { gust, sky } from '../../kit/sky.ts'
import { each, fill, line, place, type Art, type Placement } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

function apple(at: Placement, skin = accent): Art {
  return place(at,
    carved(symmetric('M0 -36C30 -62 66 -36 60 6C54 46 26 64 0 52'),
      { base: skin, shade: PALETTES.embers.deep, edge: ink, light: [-14, -9] },
      cut('M-26 -28Q-48 -14 -42 14', CREAM, 9),
    ),
    line('M0 -34Q0 -56 10 -68', ink, 6), leaf({ x: 4, y: -54, turn: -25, scale: 0.5 }, deep, soft),
  )
}

/** A golden apple drops through gusts of wind from a laden tree to red apples in the grass. */
export function windfall(): Art {
  const boughs = [
    'M150 560C300 400 520 420 760 300', 'M130 400C240 280 380 240 560 190', 'M340 434C420 500 560 520 720 480',
    'M560 374C680 380 780 420 900 400',
  ]
  const limbs = boughs.map((bough, index) => taper(bough, index < 2 ? 48 : 20, 16, 4))
  const trunk = carved(
    'M40 1260C140 1100 110 800 40 200L150 180C190 600 200 900 240 1100C250 1170 290 1220 350 1250Q200 1230 40 1260Z',
    { base: BRONZE, shade: ink, edge: ink }, grain('M90 200Q150 900 90 1260', 'M140 200Q180 1000 280 1260', 5, ink, 5),
  )
  return [
    sky([pale, CREAM, STRAW], 1100),
    each([[720, 700, 70], [560, 900, 50], [840, 880, 44]], (x, y, radius) => gust(x, y, radius, soft)),
    hill('M0 1040Q300 1080 560 1040Q800 990 1000 1030', soft, pale), hill('M0 1120Q400 1110 1000 1200', mid, deep),
    boughs.map(bough => sprig(bough, 8, 1.4, deep, mid)), sprig('M60 420Q120 300 260 200', 6, 1.3, deep, mid),
    // Every outline goes down before any wood, so that the forks have no seams.
    limbs.map(limb => line(limb, ink, 8)), limbs.map(limb => fill(limb, BRONZE)),
    trunk,
    each([[330, 330], [560, 300], [400, 560], [770, 470]], (x, y) => apple({ x, y, scale: 0.8, turn: -14 })),
    apple({ x: 540, y: 770, scale: 1.6, turn: 22 }, GOLD),
    each([[800, 600, 20], [740, 960, -30], [360, 860, 50], [850, 760, 70]],
      (x, y, turn) => leaf({ x, y, turn, scale: 0.7 }, mid,
        CREAM,
      )),
    each([[430, 1200, -30], [760, 1220, 70], [600, 1280, 10], [260, 1300, -80]], (x, y, turn) => apple(
      { x, y, turn, scale: 0.95 },
    )),
    grass(16, [80, 1340, 920, 1390], 76, ink),
  ]
}
