import { scatter } from '../../kit/chance.ts'
import { carved, cut, grain, patterned } from '../../kit/engraving.ts'
import { frond, grass } from '../../kit/foliage.ts'
import { hill, pinewood } from '../../kit/land.ts'
import { box, oval, sliver, symmetric } from '../../kit/paths.ts'
import { glory, sky, starfield } from '../../kit/sky.ts'
import { disc, dotted, fill, line, mirrored, outlined, place, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

/** A red fox sits with its tail curled round its feet, between birches and before a full moon. */
export function foxHours(): Art {
  const fur = { base: accent, shade: PALETTES.embers.deep, edge: ink }
  const birch = (x: number, width: number): Art => patterned(box(x, 60, width, 1200), pale, ink,
    scatter(20, [x, 160, x + width, 1200], (left, y, luck) => fill(sliver(left, y, 30 + luck * 40, 12), ink)),
  )
  return [
    sky([ink, deep, mid], 1200), starfield(26, 130, 800, pale), glory(470, 530, 290, 400, 72, GOLD, 5),
    disc(470, 530, 274, STRAW), dotted(oval(470, 530, 256), BRONZE, 6, 18), pinewood('M60 1160L940 1160', 12, 260, ink),
    birch(100, 50), birch(850, 60), hill('M0 1180Q500 1090 1000 1180', deep, mid),
    // Body.
    carved('M360 660C320 780 350 900 384 980L390 1200L660 1210C760 1100 700 960 620 880C580 820 580 740 570 660Z', fur,
      fill('M350 680L560 680L536 790L520 770L506 860L488 840L456 950L424 850L406 870L384 780L360 790Z', CREAM),
      line('M670 1000C580 980 540 1080 570 1170M456 980V1200M524 980L516 1200', ink, 4),
      fill('M380 1080L420 1050L456 1080L490 1050L522 1080L516 1210L380 1210Z', ink),
    ),
    // Tail.
    carved(
      'M660 1100C760 1060 830 1130 790 1220C730 1340 480 1340 340 1290C260 1260 200 1190 190 1090'
      + 'C260 1160 340 1160 430 1176C520 1196 620 1190 660 1100Z',
      fur,
      fill('M170 1070L370 1150L330 1186L384 1206L334 1236L380 1262L330 1300L170 1260Z', CREAM),
      grain('M740 1120Q700 1240 420 1204', 'M780 1180Q700 1320 420 1276', 4, GOLD, 5),
    ),
    // Head.
    place({ x: 466, y: 600, turn: -7 },
      mirrored(0,
        outlined('M40 -104C70 -170 110 -210 150 -230C172 -170 166 -100 140 -50Z', accent, ink),
        fill('M74 -100Q100 -160 140 -194Q150 -130 130 -76Z', ink),
      ),
      patterned(symmetric('M0 -118C70 -118 130 -90 150 -30L190 24L160 30L172 52C110 70 60 100 26 146L0 154'), accent,
        ink,
        mirrored(0, fill('M200 10C120 0 50 30 22 130L0 160L200 160Z', CREAM), cut('M12 -100L8 -30', GOLD, 7)),
      ),
      mirrored(0,
        outlined('M38 8Q56 -30 102 -26Q88 12 38 8Z', GOLD, ink, 5), fill(oval(70, -9, 6, 14), ink),
        line('M38 8Q28 30 24 60', ink, 3),
      ),
      fill('M-26 124Q0 112 26 124Q18 154 0 156Q-18 154 -26 124Z', ink),
    ),
    frond('M110 1390Q110 1260 200 1200', 10, 50, soft), frond('M900 1390Q910 1240 840 1140', 10, 50, soft),
    grass(12, [80, 1360, 920, 1400], 70, ink),
  ]
}
