import { scatter } from '../../kit/chance.ts'
import { grain, patterned } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { along, between, taper } from '../../kit/paths.ts'
import { billows, glory, sky } from '../../kit/sky.ts'
import { disc, fill, outlined, place, times, type Art } from '../../kit/svg.ts'
import { sailboat, swell } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

/** A towering wave curls over a red sun and a tiny sailing boat. */
export function ninthWave(): Art {
  const back = 'M-40 900C40 560 240 310 520 320C720 330 830 470 800 620'
  const hollow = 'M1040 1330C640 1330 390 1120 400 850C410 620 680 500 800 620'
  return [
    sky([accent, GOLD, STRAW, CREAM], 1100), glory(680, 850, 100, 290, 48, accent), disc(680, 850, 84, accent),
    swell(1040, 100, soft, CREAM), sailboat({ x: 770, y: 1090, scale: 0.75, turn: -14 }, ink, CREAM, ink),
    swell(1095, 150, mid, pale, 0.4), swell(1170, 190, deep, soft),
    patterned(`${back}C680 500 410 620 400 850C390 1120 640 1330 1040 1330L1040 1600L-40 1600Z`, deep, ink,
      times(17, (index, t) => fill(
        taper(between('M-200 1400C-100 700 160 310 520 330C720 340 820 470 800 620', hollow, t), 16, 26, 16, 2),
        [ink, mid, soft, mid][index % 4]!,
      )),
      grain('M-180 1400C-80 700 180 330 520 345C720 350 810 470 800 620', hollow, 9, CREAM, 5),
    ),
    // The crest breaks into claws of foam.
    along('M330 380C480 300 760 340 790 600', 12, at => place({ ...at, scale: 0.7 + at.t * 0.5 },
      [-38, 0, 40].map(turn => place({ turn }, outlined(taper('M0 0C40 -30 90 -20 92 26', 40, 26, 0), CREAM, deep, 3))),
    )),
    billows('M770 570C730 350 470 290 300 390C190 460 110 570 60 680', 19, 54, 22, CREAM, mid),
    scatter(34, [600, 600, 910, 790], (x, y, luck) => disc(x, y, 3 + luck * 6, CREAM)),
    hill('M0 1200C160 1100 280 1180 400 1260C560 1360 800 1300 1000 1240', ink, soft),
    billows('M380 1250C280 1170 170 1130 50 1180', 10, 16, 40, CREAM, mid),
  ]
}
