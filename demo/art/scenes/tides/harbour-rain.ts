import { scatter } from '../../kit/chance.ts'
import { masonry, patterned } from '../../kit/engraving.ts'
import { box, oval, symmetric } from '../../kit/paths.ts'
import { billows, sky } from '../../kit/sky.ts'
import { each, line, outlined, place, times, type Art } from '../../kit/svg.ts'
import { calm, glitter, sailboat } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

function warehouse(x: number, top: number, wall: string, stepped: boolean): Art {
  const gable = stepped ? 'L18 0L18 30L40 30L40 62L62 62L62 94L82 94' : 'L40 24L34 34Q40 90 82 100'
  return place({ x, y: top },
    patterned(symmetric(`M0 0${gable}L82 ${960 - top}L0 ${960 - top}`), wall, ink, line('M66 90V600M74 90V600', ink)),
    outlined(oval(0, 72, 13), GOLD, ink, 3),
    times(Math.floor((820 - top) / 76),
      row => [-58, -15, 28].map((left, column) => outlined(box(left, 124 + row * 76, 30, 48),
        (row + column * 2 + x) % 3 ? GOLD : ink, ink, 3,
      ))),
  )
}

/** Rain falls from curling clouds on gabled harbour houses with lit windows and a red-sailed boat. */
export function harbourRain(): Art {
  return [
    sky([mid, soft, pale], 800),
    each(
      [
        [150, 520, CREAM, true], [316, 440, deep, false], [482, 570, accent, true], [648, 500, CREAM, false],
        [814, 600, deep, true], [980, 540, accent, false],
      ], warehouse,
    ),
    calm(980, deep, mid, 30), [150, 316, 482, 814].map(x => glitter(x, 1010, 1160, 80)),
    patterned(box(0, 930, 1000, 60), soft, ink, masonry([0, 930, 1000, 990], ink)),
    scatter(14, [110, 1090, 900, 1360], (x, y) => line(oval(x, y, 44, 10) + oval(x, y, 20, 4), soft, 2.5)),
    sailboat({ x: 650, y: 1290, scale: 1.55 }, ink, accent, ink),
    line(scatter(120, [80, 260, 980, 1280], (x, y, luck) => `M${x} ${y}l${-10 - luck * 10} ${40 + luck * 40}`).join(''),
      pale,
      2.6,
    ),
    billows('M40 270Q500 330 960 290', 9, 84, 84, deep, soft), billows('M80 150Q500 210 960 160', 8, 86, 86, ink, mid),
  ]
}
