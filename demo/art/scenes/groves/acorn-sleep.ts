import { carved, cut, patterned, scales } from '../../kit/engraving.ts'
import { grass, oakLeaf } from '../../kit/foliage.ts'
import { hill } from '../../kit/land.ts'
import { box, oval, polar, symmetric, taper } from '../../kit/paths.ts'
import { crescent, glory, sky } from '../../kit/sky.ts'
import { disc, dotted, each, fill, line, mirrored, outlined, place, times, within, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

export function acornSleep(): Art {
  const soil = PALETTES.embers.ink
  const roots = ['M60 520C200 640 100 800 170 980C200 1080 140 1180 170 1300', 'M130 700C160 660 230 680 290 630', 'M940 520C800 680 920 820 840 1020C810 1100 860 1200 820 1300', 'M840 1020C780 1120 760 1220 660 1280', 'M170 980C200 1120 260 1220 360 1290']
  return [
    sky([soft, pale, CREAM], 540),
    // The oak it dreams of being.
    disc(500, 360, 178, STRAW), dotted(oval(500, 360, 192), BRONZE, 6, 16), fill(taper('M500 540L500 380', 44, 22, 18), deep),
    each([[150, 9, 0.6], [90, 6, 0.62], [30, 3, 0.7]], (radius, count, scale) => times(count, (_, t) => {
      const turn = t * 200 - 190
      const [x, y] = polar(500, 390, radius - 40, turn)
      return oakLeaf({ x, y, turn, scale }, radius === 90 ? soft : mid, ink)
    })),
    crescent(800, 380, 44, -150), hill('M0 520Q500 480 1000 520', mid, deep, 2), grass(16, [80, 500, 920, 524], 56, mid), hill('M0 570Q260 540 500 570Q760 596 1000 556', soil, BRONZE, 3),
    within(box(0, 640, 1000, 800), times(9, (index, t) => dotted(oval(500, 960, 320 + index * 34), BRONZE, 7 - t * 3, 20))),
    roots.map(root => outlined(taper(root, 34, 20, 2), BRONZE, soil)), outlined(oval(500, 960, 292), deep, GOLD, 5), glory(500, 960, 180, 284, 56, mid, 9),
    times(7, (_, t) => oakLeaf({ x: 500, y: 1040, turn: 188 - t * 196, scale: t === 0 || t === 1 ? 2.2 : 1.5 + Math.abs(t - 0.5) * 1.4 }, Math.round(t * 6) % 2 ? soft : accent, ink)),
    place({ x: 490, y: 930, turn: -28 },
      carved(symmetric('M0 -40L128 -40C150 80 90 170 14 196L0 222'), { base: GOLD, shade: BRONZE, edge: ink }, mirrored(0, line('M28 56Q54 80 82 54M40 66L34 80M56 69L56 84M72 62L79 75', ink, 5)), cut('M-104 10Q-110 70 -84 116', CREAM, 11)),
      outlined(taper('M0 -130Q-4 -180 30 -206', 30, 20, 24), BRONZE, ink), patterned(symmetric('M0 -146C100 -146 160 -90 156 -16Q80 6 0 6'), BRONZE, ink, scales([-160, -150, 160, 10], ink, 36, 3.4))),
    each([[520, 640, 11], [490, 596, 8]], (x, y, radius) => disc(x, y, radius, STRAW)),
  ]
}
