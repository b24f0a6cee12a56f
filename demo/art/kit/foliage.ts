import { CREAM, GOLD } from '../palette.ts'
import { scatter, type Area } from './chance.ts'
import { along, oval, sin, symmetric, taper } from './paths.ts'
import { around, disc, fill, line, outlined, place, type Art, type Placement } from './svg.ts'

/** 100 long, growing from its origin to the right. */
export function leaf(at: Placement, colour: string, vein: string): Art {
  return place(at,
    fill('M0 0C20 -32 66 -28 100 0C66 28 20 32 0 0Z', colour),
    line('M4 0H84M22 0L40 -14M22 0L40 14M44 0L60 -12M44 0L60 12', vein, 2.2),
  )
}

/** 120 long, growing from its origin to the right. */
export function oakLeaf(at: Placement, colour: string, vein: string): Art {
  return place(at,
    place({ turn: 90 },
      outlined(symmetric('M0 -8C20 -14 28 -38 12 -36C42 -46 42 -72 16 -62C44 -82 30 -104 11 -90C20 -110 8 -122 0 -122'),
        colour,
        vein, 2.2,
      ),
      line('M0 4V-108M-22 -56L0 -40L22 -56M-20 -84L0 -64L20 -84', vein, 2.2),
    ),
  )
}

/** A stem with leaves on alternate sides and one at its tip. */
export function sprig(stem: string, count: number, scale: number, colour: string, vein: string): Art {
  return [
    fill(taper(stem, 10 * scale + 2, 3), colour),
    along(stem, count + 1, ({ x, y, turn, t }, index) => {
      if (!index) return ''
      const side = index % 2 ? 48 : -48
      return leaf({ x, y, turn: turn + (t === 1 ? 0 : side), scale: scale * (1 - t * 0.25) }, colour, vein)
    }),
  ]
}

/** A fern or palm frond whose leaflets shorten towards its tip. */
export function frond(stem: string, count: number, reach: number, colour: string): Art {
  const leaflets = 'M0 0Q-4 -60 44 -100Q36 -44 0 0Q-4 60 44 100Q36 44 0 0Z'
  return [
    line(stem, colour, 4),
    along(stem, count, at => place({ ...at, scale: reach / 100 * sin(35 + at.t * 138) }, fill(leaflets, colour))),
  ]
}

export function grass(count: number, area: Area, height: number, colour: string): Art {
  return scatter(count, area, (x, y, luck) => place(
    { x, y, scale: height / 100 * (0.6 + luck * 0.6), flip: luck * 10 % 1 > 0.5 },
    fill('M-4 0Q-8 -60 10 -104Q0 -56 5 0ZM-6 0Q-16 -44 -42 -70Q-22 -38 -15 0ZM6 0Q16 -46 46 -66Q22 -36 15 0Z', colour),
  ))
}

export function blossom(x: number, y: number, radius: number, petal: string, heart = GOLD, petals = 8): Art {
  return [
    around(x, y, petals, fill(oval(0, -radius * 0.6, radius * 1.7 / petals, radius * 0.42), petal)),
    disc(x, y, radius * 0.27, heart),
  ]
}

/** About 200 tall, rooted at its origin. */
export function toadstool(at: Placement, cap: string, edge: string): Art {
  return place(at,
    outlined(symmetric('M0 -130L14 -130C12 -80 30 -30 22 -6Q12 2 0 2'), CREAM, edge, 3),
    outlined(symmetric('M0 -200C50 -200 80 -160 90 -124Q50 -110 0 -110'), cap, edge, 3),
    fill(oval(-42, -150, 13, 10) + oval(4, -174, 14, 9) + oval(48, -146, 11) + oval(2, -134, 9), CREAM),
  )
}
