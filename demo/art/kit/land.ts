import { GOLD } from '../palette.ts'
import { dice } from './chance.ts'
import { along, box, oval, symmetric } from './paths.ts'
import { disc, fill, line, outlined, place, times, type Art, type Placement } from './svg.ts'

/** The ground under a skyline that runs left to right, with contour lines that fade downhill. */
export function hill(skyline: string, colour: string, contour: string, lines = 4): Art {
  return [
    fill(`${skyline}L1000 1600L0 1600Z`, colour),
    times(lines, (index, t) => place({ y: 2 + index * 16 + index * index * 2 }, line(skyline, contour, 4.6 - t * 2.8))),
  ]
}

/** A peak with its summit at `x`, `y`, lit from the left. */
export function mountain(x: number, y: number, height: number, lit: string, shade: string): Art {
  const face = 'M0 0L-30 36L-44 42L-78 96L-100 108L-190 220L190 220L112 120L86 104L52 50L34 42Z'
  return place({ x, y, scale: height / 220 },
    fill(face, lit),
    fill('M0 0L-6 44L14 76L-4 118L30 160L18 220L190 220L112 120L86 104L52 50L34 42Z', shade),
    fill('M-44 42L-40 92L-62 140L-52 92ZM-100 108L-92 160L-112 206L-104 158ZM-20 130L-14 176L-36 216L-25 174Z', shade),
    fill('M34 52L44 104L74 146L52 100ZM86 114L96 164L128 206L104 160Z', lit),
  )
}

export function pine(x: number, y: number, height: number, colour: string): Art {
  const boughs = times(7, (index, t) =>
    `Q${4 + t * 12} ${-88 + index * 12} ${8 + t * 20} ${-85 + index * 12}L${3 + t * 7} ${-86 + index * 12}`)
  return place({ x, y, scale: height / 100 }, fill(symmetric(`M0 -104${boughs.join('')}L2 -13L2 4`), colour))
}

export function pinewood(ground: string, count: number, height: number, colour: string): Art {
  const roll = dice(count + height)
  return along(ground, count, ({ x, y }) => pine(x + roll(-10, 10), y + 10, height * roll(0.65, 1.2), colour))
}

/** About 100 wide, resting on its origin. */
export function cottage(at: Placement, wall: string, roof: string, edge: string): Art {
  return place(at,
    outlined(box(18, -128, 13, 44), edge, edge), outlined(box(-44, -72, 88, 72), wall, edge, 3),
    outlined('M-54 -70L0 -128L54 -70Z', roof, edge, 3),
    outlined(box(-31, -54, 22, 26) + box(9, -54, 22, 26) + oval(0, -90, 7), GOLD, edge, 2.5),
  )
}

/** A cloaked traveller about 100 tall, facing right. */
export function wanderer(at: Placement, cloak: string, edge: string): Art {
  return place(at,
    line('M-6 -20L-9 0L-3 0M7 -20L9 0L15 0', edge, 5),
    outlined('M-3 -80C-18 -66 -18 -40 -34 -20Q-6 -12 17 -20C14 -44 16 -66 7 -80Z', cloak, edge, 2),
    disc(3, -87, 9, edge), fill('M-16 -89L-6 -94C-7 -106 10 -107 11 -96L22 -93Z', edge),
    line('M6 -68L27 -62M29 -100L25 0', edge, 3.4),
  )
}
