import { scatter } from '../../kit/chance.ts'
import { carved } from '../../kit/engraving.ts'
import { grass, toadstool } from '../../kit/foliage.ts'
import { hill } from '../../kit/land.ts'
import { box, oval, scalloped, symmetric } from '../../kit/paths.ts'
import { glory, halo } from '../../kit/sky.ts'
import { disc, fill, line, mirrored, outlined, place, within, type Art, type Placement } from '../../kit/svg.ts'
import { CREAM, GOLD, PALETTES, STRAW } from '../../palette.ts'

const { ink, deep, mid, soft, pale, accent } = PALETTES.groves

function chorister(at: Placement, cap: string, rise: number): Art {
  return place(at,
    carved(symmetric('M0 -330L44 -330C44 -200 76 -80 60 -14Q30 4 0 4'), {
      base: CREAM, shade: soft, edge: ink, light: [-18, 0],
    }),
    outlined(oval(0, -326, 170, 40), pale, ink), within(oval(0, -326, 170, 40), glory(0, -340, 10, 320, 44, ink, 3)),
    fill('M-42 -330Q0 -346 42 -330L46 -280L-46 -280Z', CREAM),
    carved(symmetric(`M0 ${-340 - rise}C100 ${-340 - rise} 160 -400 174 -326Q100 -360 0 -360`),
      { base: cap, shade: PALETTES.embers.deep, edge: ink, light: [-20, -6] },
      scatter(13, [-150, -330 - rise, 150, -366], (x, y, luck) =>
        fill(oval(x, y, 10 + luck * 10, 7 + luck * 7), CREAM)),
    ),
    mirrored(0, line('M11 -262Q22 -250 33 -262', ink, 4)), fill(oval(0, -222, 11, 17), ink),
    outlined(`${scalloped('M72 -140Q0 -116 -72 -140', 6)}L-50 -182Q0 -168 50 -182Z`, pale, ink, 3),
  )
}

/** Five spotted toadstools sing with closed eyes before the moon as notes rise above them. */
export function mushroomChoir(): Art {
  return [
    fill(box(0, 0, 1000, 1600), ink), halo(500, 760, 640, [deep, mid]), disc(500, 640, 270, STRAW),
    line(oval(500, 640, 286), GOLD),
    scatter(20, [150, 230, 850, 380], (x, y, luck) => luck > 0.6
      ? [
          fill(oval(x, y, 12, 9), STRAW), line(`M${x + 10} ${y}v-46q6 14 20 20`, STRAW, 4),
        ]
      : disc(x, y, 4, STRAW)),
    chorister({ x: 500, y: 1110, scale: 1.3 }, accent, 160), hill('M0 1160Q500 1000 1000 1160', deep, mid),
    chorister({ x: 270, y: 1200, scale: 0.84, turn: -10 }, GOLD, 220),
    chorister({ x: 730, y: 1200, scale: 0.9, turn: 9 }, GOLD, 130), hill('M0 1280Q500 1190 1000 1280', ink, deep),
    chorister({ x: 420, y: 1330, scale: 0.56, turn: -5 }, accent, 150),
    chorister({ x: 600, y: 1340, scale: 0.48, turn: 7 }, accent, 230),
    mirrored(500, toadstool({ x: 160, y: 1340, scale: 0.62, turn: -8 }, accent, ink)),
    grass(16, [80, 1350, 920, 1390], 66, soft),
  ]
}
