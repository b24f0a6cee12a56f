import { cut } from '../../kit/engraving.ts'
import { hill, pinewood, wanderer } from '../../kit/land.ts'
import { oval, taper } from '../../kit/paths.ts'
import { bird, cloud, glory, sky, starfield, sunburst } from '../../kit/sky.ts'
import { disc, dotted, faint, fill, type Art } from '../../kit/svg.ts'
import { BRONZE, CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.stars

/** A traveller follows a golden road over layered hills towards a vast rising sun. */
export function theLongDawn(): Art {
  return [
    sky([deep, mid, accent, STRAW], 880), starfield(14, 130, 330), faint(0.28, sunburst(500, 860, 40, CREAM)),
    glory(500, 860, 250, 560, 72, CREAM, 8),
    disc(500, 860, 232, GOLD), disc(500, 860, 210, STRAW), disc(500, 860, 170, CREAM),
    dotted(oval(500, 860, 190), BRONZE, 6, 16),
    cloud({ x: 180, y: 660, scale: 0.75 }, pale, accent),
    cloud({ x: 830, y: 560, scale: 0.65, flip: true }, pale, accent),
    bird(600, 440, 0.8, ink), bird(680, 390, 0.55, ink), bird(360, 480, 0.6, ink),
    hill('M0 800Q160 760 320 850Q500 900 680 850Q860 770 1000 810', accent, STRAW, 4),
    hill('M0 960Q200 880 480 950Q760 990 1000 900', soft, pale, 4),
    hill('M0 1030Q240 1090 520 1050Q800 1000 1000 1070', mid, soft),
    hill('M0 1200Q200 1120 480 1190Q760 1250 1000 1170', deep, mid),
    // The road.
    fill(taper(
      'M500 878C420 910 620 940 540 990C440 1040 300 1070 450 1140C640 1220 640 1290 400 1440', 8, 26, 50, 96, 190,
    ),
    STRAW,
    ),
    cut('M440 1136C640 1220 620 1290 420 1420', GOLD, 12),
    pinewood('M90 1340L250 1390', 4, 280, ink), pinewood('M770 1390L920 1340', 4, 240, ink),
    wanderer({ x: 560, y: 1290, scale: 1.35, flip: true }, accent, ink),
  ]
}
