import { grain, hatching } from '../../kit/engraving.ts'
import { hill, wanderer } from '../../kit/land.ts'
import { oval, taper } from '../../kit/paths.ts'
import { facetedStar, sky, sun } from '../../kit/sky.ts'
import { dotted, fill, line, outlined, place, times, within, type Art, type Placement } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, mid, soft, pale, accent } = PALETTES.embers

function camel(at: Placement): Art {
  return place(at,
    ['M-52 -100L-68 -52L-66 0', 'M-40 -100L-40 -50L-22 0', 'M32 -100L30 -50L14 0', 'M40 -100L60 -56L60 0'].map(
      leg => fill(taper(leg, 24, 10, 8), ink),
    ),
    fill(
      'M-68 -100C-76 -140 -50 -146 -36 -164C-20 -196 10 -190 24 -160C34 -140 50 -136 66 -136C84 -140 78 -180 90 -196'
      + 'L92 -208L102 -199C120 -200 138 -190 138 -178L108 -174C108 -120 90 -98 50 -92Q-10 -74 -68 -100Z', ink,
    ),
    line('M-68 -122Q-84 -104 -80 -78', ink, 4),
    outlined('M-34 -164Q-6 -200 22 -162L22 -116L-34 -116Z', accent, GOLD, 3),
    dotted('M-34 -108H24', GOLD, 6, 11),
  )
}

/** A traveller leads two camels over golden dunes beneath a great rayed sun. */
export function duneNoon(): Art {
  const dune = (skyline: string, lee: string, colour: string, shade: string): Art => [
    hill(skyline, colour, shade, 0),
    within(
      `${skyline}L1000 1600L0 1600Z`, fill(lee, shade),
      within(lee, hatching([0, 700, 1000, 1400], colour, 28, 15, 2.6)),
    ),
  ]
  return [
    sky([pale, CREAM], 800), times(5, index => line(oval(500, 440, 270 + index * 50), GOLD, 3 - index * 0.4)),
    sun(500, 440, 132, GOLD, mid), facetedStar(500, 440, 80, 12, CREAM, mid, 0.5),
    dune('M0 860Q140 830 270 750Q460 860 600 850Q720 830 790 780Q900 850 1000 860',
      'M270 740C330 840 200 860 300 980L640 900ZM790 770C820 840 740 860 800 940L1000 860Z', GOLD, soft,
    ),
    hill('M0 1090Q300 1050 560 1010Q800 980 1000 900', STRAW, GOLD, 4),
    camel({ x: 200, y: 1070, scale: 0.8, turn: -7 }), camel({ x: 450, y: 1036, scale: 1.1, turn: -8 }),
    line('M570 826Q620 930 712 912', ink, 2.5), wanderer({ x: 690, y: 996, scale: 1.3 }, mid, ink),
    dune(
      'M0 1260Q360 1240 640 1090Q820 1200 1000 1220', 'M640 1080C720 1220 460 1260 560 1400L1000 1400L1000 1100Z', soft,
      mid,
    ),
    grain('M40 1280Q340 1270 600 1150', 'M100 1400Q380 1380 520 1320', 6, pale, 5),
  ]
}
