import { cut, grain, patterned, rod, scales } from '../../kit/engraving.ts'
import { oakLeaf, toadstool } from '../../kit/foliage.ts'
import { hill, pinewood } from '../../kit/land.ts'
import { along, oval, symmetric } from '../../kit/paths.ts'
import { glory, sky, starfield } from '../../kit/sky.ts'
import { disc, fill, line, mirrored, outlined, place, times, type Art, type Placement } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

function owl(at: Placement): Art {
  return place(at,
    patterned(symmetric('M0 -120C90 -120 130 -20 116 70C106 140 60 190 0 200'), CREAM, ink,
      scales([-120, -30, 120, 200], BRONZE, 30, 3.4),
    ),
    mirrored(0,
      patterned('M92 -70C160 -10 150 130 70 220C60 120 56 10 92 -70Z', BRONZE, ink,
        grain('M92 -50Q70 90 72 210', 'M110 -40Q150 90 74 210', 4, ink, 4),
      ),
      rod('M22 190v22M38 188v24', GOLD, ink, 7),
    ),
    outlined(
      symmetric('M0 -184Q50 -186 72 -176L122 -216C130 -180 124 -150 120 -130C130 -50 60 -24 0 -24'), BRONZE, ink,
    ),
    mirrored(0,
      outlined(oval(52, -104, 55), CREAM, ink, 3), glory(52, -104, 32, 56, 20, BRONZE, 3),
      outlined(oval(52, -104, 30), GOLD, ink), disc(52, -104, 17, ink), disc(58, -110, 5, CREAM),
      cut('M0 -110Q30 -170 120 -196', ink, 13),
    ),
    outlined('M0 -100L15 -76L0 -40L-15 -76Z', accent, ink, 3),
  )
}

/** An owl keeps watch from a hollow in a great oak, above a red door standing ajar in the trunk. */
export function theOwlDoor(): Art {
  const doorway = 'M380 1240L380 1020C380 860 620 860 620 1020L620 1240Z'
  return [
    sky([deep, mid, soft], 1200), starfield(30, 300, 900, pale), pinewood('M60 1220L940 1220', 10, 300, deep),
    hill('M0 1200L1000 1200', mid, deep),
    // Trunk.
    patterned(
      symmetric(
        'M500 60L640 60L700 250L900 90L960 160C820 300 750 400 744 560C740 800 730 1060 800 1180'
        + 'C830 1240 880 1270 950 1300L700 1290L620 1250L500 1250', 500,
      ),
      ink, ink,
      mirrored(500, grain('M520 60C560 500 520 800 560 1300', 'M900 140C600 400 700 1160 900 1290', 9, mid, 7)),
    ),
    rod(oval(500, 540, 186, 256), GOLD, ink, 8), fill(oval(500, 540, 180, 250), deep),
    owl({ x: 500, y: 550, scale: 1.12 }),
    rod('M370 794Q500 780 630 794', BRONZE, ink, 14),
    fill('M400 1240L600 1240L720 1400L300 1400Z', STRAW), line(doorway, pale, 40),
    along(doorway, 22, at => place(at, line('M0 -20V20', ink))), fill(doorway, STRAW),
    // The door, ajar.
    patterned('M380 1240L380 1020C380 930 470 890 560 916L560 1270Z', accent, ink,
      line('M424 880V1280M470 880V1280M516 880V1280', ink), line('M380 1030H480M380 1180L480 1190', ink, 12),
    ),
    rod(oval(530, 1110, 13), GOLD, ink, 4),
    mirrored(500,
      times(7, index => oakLeaf(
        { x: 110 + index * 42, y: 330 - index * 34, turn: 100 - index * 8 + index % 2 * 30, scale: 0.95 },
        index % 2 ? soft : GOLD, ink,
      )),
      toadstool({ x: 220, y: 1340, scale: 0.55 }, accent, ink), toadstool({ x: 150, y: 1356, scale: 0.36 }, GOLD, ink),
    ),
  ]
}
