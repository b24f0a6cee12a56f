import { emblem } from '../../emblems.ts'
import { carved, cut, masonry, patterned, rod } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { along, oval, symmetric } from '../../kit/paths.ts'
import { sky } from '../../kit/sky.ts'
import { dotted, fill, line, mirrored, outlined, place, times, type Art } from '../../kit/svg.ts'
import { bubbles, fish, seaweed } from '../../kit/water.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

/** A golden bell swings on its chain underwater, sending out rings beside a sunken church wall. */
export function theDrownedBell(): Art {
  const bell = symmetric('M0 -250C90 -250 140 -220 150 -120C160 30 170 130 260 210L266 250L0 250')
  return [
    sky([soft, mid, deep]),
    times(8, (index, t) => line(oval(500, 720, 300 + index * 46), index % 2 ? soft : pale, 7 - t * 5)),
    // What is left of the church it hung in.
    patterned('M60 1400L60 900L130 860L150 930L220 950L230 1040L280 1090L280 1400Z', deep, ink,
      masonry([60, 860, 290, 1400], ink), fill('M130 1260V1120Q130 1060 170 1030Q210 1060 210 1120V1260Z', ink),
    ),
    hill('M0 1290Q400 1220 1000 1280', ink, mid),
    along('M590 430L690 80', 9, (at, index) => place(at,
      index % 2 ? rod('M-26 0H26', soft, ink, 9) : rod(oval(0, 0, 30, 17), soft, ink, 7),
    )),
    place({ x: 500, y: 740, turn: 16 },
      rod(oval(0, -272, 42), BRONZE, ink, 20),
      carved(bell, { base: GOLD, shade: BRONZE, edge: ink, light: [-70, 0] },
        line(
          'M-160 -150Q0 -190 160 -150M-160 -100Q0 -140 160 -100M-220 130Q0 70 220 130M-240 168Q0 106 240 168', ink, 4,
        ),
        dotted('M-140 -128Q0 -163 150 -126M-200 144Q0 90 220 148', ink, 10, 24),
        emblem('tides', { y: -10, scale: 1.2 }, BRONZE, GOLD), cut('M-104 -80Q-112 20 -140 90', CREAM, 18),
      ),
      outlined(oval(0, 244, 266, 56), ink, GOLD, 9), rod('M0 210L26 310', BRONZE, ink, 16),
      carved(oval(30, 326, 38), { base: GOLD, shade: BRONZE, edge: ink, light: [-12, -10] }),
      mirrored(0, cut('M300 120Q350 200 330 290', STRAW, 9), cut('M340 110Q390 190 376 270', STRAW, 6)),
    ),
    seaweed(800, 1380, 560, 30, mid, pale), seaweed(880, 1380, 720, -10, soft, deep),
    seaweed(720, 1380, 300, -20, soft, deep),
    bubbles(22, [150, 220, 330, 720], pale), fish({ x: 560, y: 1170, turn: -20, flip: true }, accent, ink),
    fish({ x: 400, y: 1230, scale: 0.7, turn: -15 }, accent, ink),
  ]
}
