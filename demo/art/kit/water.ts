import { GOLD } from '../palette.ts'
import { dice, scatter, type Area } from './chance.ts'
import { cut } from './engraving.ts'
import { hill } from './land.ts'
import { box, oval, polyline, sin, sliver, taper } from './paths.ts'
import { disc, fill, HEIGHT, line, outlined, place, times, WIDTH, type Art, type Placement } from './svg.ts'

/** Still water from `horizon` down, with gouged ripples that grow as they come nearer. */
export function calm(horizon: number, colour: string, ripple: string, count = 70): Art {
  return [
    fill(box(0, horizon, WIDTH, HEIGHT), colour),
    fill(
      scatter(
        count, [40, horizon + 6, 960, 1380], (x, y, luck) => sliver(x, y, 70 + luck * 130, 3 + (y - horizon) / 70),
      ).join(''),
      ripple,
    ),
  ]
}

/** The broken path that a light lays on water. */
export function glitter(x: number, top: number, bottom: number, width: number, colour = GOLD): Art {
  const roll = dice(x + top)
  return fill(
    times(Math.round((bottom - top) / 17), (_, t) =>
      sliver(
        x + roll(-0.2, 0.2) * width, top + t * (bottom - top), width * roll(0.4, 1.1) * (0.7 + t * 0.6), 6 + t * 5,
      )).join(''),
    colour,
  )
}

/** One row of pointed waves across the card. */
export function swell(y: number, length: number, colour: string, crest: string, shift = 0): Art {
  const start = -length * (1 + shift)
  const skyline = `M${start} ${y}${times(Math.ceil(WIDTH / length) + 2, (index) => {
    const x = start + index * length
    return `C${x + length * 0.05} ${y + length * 0.3} ${x + length * 0.6} ${y + length * 0.24} ${x + length} ${y}`
  }).join('')}`
  return hill(skyline, colour, crest, 3)
}

/** Rows of waves from `top` to the foot of the picture, in each of `colours` by turns. */
export function waves(top: number, length: number, colours: string[], crest: string): Art {
  const rows: Art[] = []
  for (let y = top, size = length; y < 1380; y += size * 0.42, size *= 1.16) {
    rows.push(swell(y, size, colours[rows.length % colours.length]!, crest, rows.length * 0.43 % 1))
  }
  return rows
}

export function bubbles(count: number, area: Area, colour: string): Art {
  return line(scatter(count, area, (x, y, luck) => oval(x, y, 3 + luck * luck * 12)).join(''), colour, 2.5)
}

/** About 100 long, facing right. */
export function fish(at: Placement, colour: string, eye: string): Art {
  return place(at,
    fill('M50 0Q20 -30 -28 -4L-52 -19Q-43 0 -52 19L-28 4Q20 28 50 0ZM12 -13L-8 -26L-10 -8Z', colour),
    disc(34, -2, 2.8, eye),
    line('M24 -9Q18 0 24 9', eye, 1.6),
  )
}

/** A wavering frond rooted at `x`, `y`. */
export function seaweed(x: number, y: number, height: number, lean: number, colour: string, vein: string): Art {
  const spine = polyline(times(50, (_, t) => [x + lean * t + sin(t * height * 1.3 + x) * 17, y - height * t]))
  return [fill(taper(spine, 8, 30, 34, 24, 0), colour), cut(spine, vein, 4)]
}

/** About 200 tall, rooted at its origin. */
export function coral(at: Placement, colour: string): Art {
  const branch = (depth: number): Art => [
    line('M0 0Q7 -34 0 -66', colour, 17),
    depth
      ? [
          place({ y: -64, turn: -32, scale: 0.74 }, branch(depth - 1)),
          place({ y: -54, turn: 34, scale: 0.78 }, branch(depth - 1)),
        ]
      : '',
  ]
  return place(at, branch(4))
}

/** About 200 tall, afloat on its origin. */
export function sailboat(at: Placement, hull: string, sail: string, edge: string): Art {
  return place(at,
    outlined('M-6 -190Q-30 -100 -88 -42L-6 -36ZM6 -170Q70 -110 84 -40L6 -40Q24 -100 6 -170Z', sail, edge, 3),
    line('M0 -20V-212M-6 -140H-26M-6 -106H-42M-6 -72H-64', edge, 3), fill('M0 -214L-38 -204L0 -196Z', hull),
    outlined('M-96 -28Q0 -16 104 -34Q86 2 56 8L-70 8Q-90 -6 -96 -28Z', hull, edge, 3),
    line('M-84 -14Q0 -4 88 -18', GOLD, 3),
  )
}
