import { carved, cut, grain, masonry, patterned, rod } from '../../kit/engraving.ts'
import { blaze } from '../../kit/fire.ts'
import { blossom } from '../../kit/foliage.ts'
import { along, box, oval, symmetric, taper, type Point } from '../../kit/paths.ts'
import { billows } from '../../kit/sky.ts'
import { disc, each, fill, line, outlined, place, times, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.embers

/** A red kettle boils over flames, its steam curling into a stave of musical notes. */
export function kettleSong(): Art {
  const copper = { base: mid, shade: deep, edge: ink, light: [-56, -20] as Point }
  const note = (x: number, y: number, turn: number): Art => place({ x, y, turn },
    fill(oval(0, 0, 20, 15), ink), line('M17 0V-84', ink, 6),
    fill('M17 -86C26 -60 62 -58 46 -20C46 -46 30 -50 17 -56Z', ink),
  )
  return [
    fill(box(0, 0, 1000, 1600), pale),
    // Wallpaper.
    times(11, row => times(8, column => row % 2 === column % 2
      ? blossom(80 + column * 120, 130 + row * 120, 24, soft, pale, 6)
      : disc(
          80 + column * 120, 130 + row * 120, 5, soft,
        ))),
    // The steam is also a stave.
    outlined(taper('M800 770C900 560 720 470 520 500C320 530 160 470 190 290', 14, 110, 160, 150, 130), CREAM, soft),
    grain('M796 770C830 590 700 540 530 556C300 590 100 500 140 280',
      'M806 770C950 540 750 410 510 444C350 470 220 440 240 300',
      5, mid, 5,
    ),
    billows('M170 310C220 200 380 230 470 280', 5, 76, 40, CREAM, soft),
    each([[320, 520, 8], [450, 500, -6], [580, 524, -8], [710, 510, 12], [680, 330, 14], [790, 390, -10]], note),
    patterned(box(0, 1270, 1000, 140), accent, ink, masonry([0, 1270, 1000, 1400], ink, 110, 52)),
    times(7, index => blaze({ x: 250 + index * 70, y: 1270, scale: 0.62, flip: index % 2 > 0 }, [soft, GOLD, CREAM])),
    // Handle, spout, body and lid.
    rod('M280 900C220 600 700 600 640 900', GOLD, ink, 14), rod('M380 686Q460 664 540 686', ink, ink, 36),
    carved(taper('M650 1080C790 1070 720 860 806 790', 120, 66, 32), { ...copper, light: [-16, -10] }),
    carved(symmetric('M460 840L560 840C690 880 740 1060 690 1150Q670 1180 620 1180L460 1180', 460), copper,
      line('M190 1010Q460 1070 730 1010M190 1080Q460 1140 730 1080', GOLD, 6),
      along('M250 1056Q460 1096 670 1056', 7, ({ x, y }) => blossom(x, y, 23, CREAM)),
      cut('M350 880Q270 920 250 990', pale, 18),
    ),
    carved('M350 846C370 780 550 780 570 846Z', { base: GOLD, shade: BRONZE, edge: ink }),
    outlined(oval(460, 778, 22), ink, ink),
    line('M240 1186H680M280 1186L250 1270M640 1186L670 1270', ink, 15),
  ]
}
