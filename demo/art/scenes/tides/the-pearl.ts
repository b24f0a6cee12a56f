import { carved, patterned } from '../../kit/engraving.ts'
import { hill } from '../../kit/land.ts'
import { along, oval, scalloped, taper } from '../../kit/paths.ts'
import { glory, halo, sky, sparkle } from '../../kit/sky.ts'
import { disc, fill, line, mirrored, outlined, type Art } from '../../kit/svg.ts'
import { bubbles, coral, fish, seaweed } from '../../kit/water.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.tides

/** A great scallop shell stands open on the dark seabed, showing one pearl ringed with gold rays. */
export function thePearl(): Art {
  const lid = `${scalloped('M170 900C60 640 250 430 500 430C750 430 940 640 830 900', 11, 0.36)}L610 1040L390 1040Z`
  const dish = `${scalloped('M870 1000C820 1170 660 1230 500 1230C340 1230 180 1170 130 1000', 9, 0.25)}`
    + `Q500 900 870 1000Z`
  return [
    sky([ink, deep]), glory(500, 760, 330, 680, 56, GOLD, 9), bubbles(26, [100, 160, 900, 520], soft),
    mirrored(500, seaweed(110, 1380, 620, -10, mid, deep)),
    hill('M0 1240Q500 1150 1000 1240', ink, mid),
    patterned(lid, soft, ink,
      halo(500, 900, 440, [pale, CREAM]),
      along('M170 900C60 640 250 430 500 430C750 430 940 640 830 900', 12, ({ x, y }) => [
        fill(taper(`M500 1040L${x} ${y}`, 0, 14), mid), fill(taper(`M500 1040L${x + 18} ${y + 4}`, 0, 4), mid),
      ]),
    ),
    line(lid, GOLD, 7),
    carved(dish, { base: soft, shade: mid, light: [0, -50] },
      along('M870 1000C820 1170 660 1230 500 1230C340 1230 180 1170 130 1000', 10, ({ x, y }) => fill(
        taper(`M500 900L${x} ${y}`, 0, 12), deep,
      )),
    ),
    line(dish, GOLD, 7),
    outlined(oval(500, 1000, 350, 78), accent, GOLD, 7), line(scalloped(oval(500, 1000, 296, 52), 22, 0.3), STRAW),
    fill(oval(510, 1014, 150, 28), PALETTES.embers.deep),
    disc(500, 880, 168, deep), glory(500, 880, 136, 250, 40, GOLD, 11),
    carved(oval(500, 892, 132), { base: CREAM, shade: soft, edge: ink, light: [-34, -34] }), sparkle(450, 838, 46),
    mirrored(
      500, coral({ x: 190, y: 1390, scale: 0.95, turn: 8 }, accent), fish({ x: 370, y: 1310, scale: 0.7 }, GOLD, ink),
    ),
  ]
}
