import { scatter } from '../../kit/chance.ts'
import { carved, cut, patterned, scales } from '../../kit/engraving.ts'
import { grass, oakLeaf } from '../../kit/foliage.ts'
import { hill } from '../../kit/land.ts'
import { oval, polar, symmetric, taper } from '../../kit/paths.ts'
import { crescent, glory, sky } from '../../kit/sky.ts'
import { disc, dotted, each, fill, line, mirrored, outlined, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

/** An acorn sleeps underground on a bed of oak leaves, dreaming of the tree above it. */
export function acornSleep(): Art {
  const roots = [
    'M40 640C160 660 180 760 140 860C110 940 150 1000 130 1080', 'M130 690C200 650 250 700 330 660',
    'M40 1130C140 1140 160 1260 260 1270C320 1276 340 1320 400 1320', 'M170 1220C150 1280 190 1310 170 1360',
  ]
  return [
    sky([soft, pale, CREAM], 540),
    // The oak it dreams of being.
    disc(500, 360, 178, STRAW), dotted(oval(500, 360, 192), BRONZE, 6, 16),
    fill(taper('M500 540L500 380', 44, 22, 18), deep),
    each([[150, 9, 0.6], [90, 6, 0.62], [30, 3, 0.7]], (radius, count, scale) => times(count, (_, t) => {
      const turn = t * 200 - 190
      const [x, y] = polar(500, 390, radius - 40, turn)
      return oakLeaf({ x, y, turn, scale }, radius === 90 ? soft : mid, ink)
    })),
    crescent(800, 380, 44, -150), hill('M0 520Q500 480 1000 520', mid, deep, 2),
    grass(16, [80, 500, 920, 524], 56, mid),
    hill('M0 570Q260 540 500 570Q760 596 1000 556', ink, BRONZE, 3),
    scatter(26, [90, 640, 910, 1360], (x, y, luck) => fill(oval(x, y, 5 + luck * 12, 4 + luck * 6), deep)),
    mirrored(500, roots.map((root, index) => fill(taper(root, index % 2 ? 14 : 34, index % 2 ? 10 : 16, 1), BRONZE))),
    outlined(oval(500, 960, 292), deep, GOLD, 5), glory(500, 960, 180, 284, 56, mid, 9),
    times(
      7,
      (_, t) => oakLeaf(
        { x: 500, y: 1040, turn: 188 - t * 196, scale: t === 0 || t === 1 ? 2.2 : 1.5 + Math.abs(t - 0.5) * 1.4 },
        Math.round(t * 6) % 2 ? soft : accent, ink,
      ),
    ),
    place({ x: 490, y: 930, turn: -28 },
      carved(symmetric('M0 -40L128 -40C150 80 90 170 14 196L0 222'), { base: GOLD, shade: BRONZE, edge: ink },
        mirrored(0, line('M28 56Q54 80 82 54M40 66L34 80M56 69L56 84M72 62L79 75', ink, 5)),
        cut('M-104 10Q-110 70 -84 116', CREAM, 11),
      ),
      outlined(taper('M0 -130Q-4 -180 30 -206', 30, 20, 24), BRONZE, ink),
      patterned(
        symmetric('M0 -146C100 -146 160 -90 156 -16Q80 6 0 6'), BRONZE, ink,
        scales([-160, -150, 160, 10], ink, 36, 3.4),
      ),
    ),
    each([[540, 700, 15], [510, 640, 11], [530, 596, 7]], (x, y, radius) => disc(x, y, radius, STRAW)),
  ]
}
