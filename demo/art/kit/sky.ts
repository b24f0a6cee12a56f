import { CREAM, GOLD, STRAW } from '../palette.ts'
import { dice, scatter } from './chance.ts'
import { carved } from './engraving.ts'
import { along, box, joined, oval, polar, polygon, sliver, spiral, symmetric, taper } from './paths.ts'
import {
  around, disc, dotted, faint, fill, HEIGHT, line, outlined, place, times, WIDTH, type Art, type Placement,
} from './svg.ts'

/** Distance between engraved lines. Finer ones shimmer on a small card and cost bytes. */
const PITCH = 20

/** Bands of ink from the top of the card to `horizon`, each passing into the next through swelling lines. */
export function sky(colours: [string, ...string[]], horizon = 1380, top = 100): Art {
  const band = (horizon - top) / (colours.length - 1)
  const rules = Math.round(band * 0.6 / PITCH)
  return [
    fill(box(0, 0, WIDTH, HEIGHT), colours[0]),
    colours.slice(1).map((colour, index) => {
      const solid = top + band * (index + 0.85)
      const lines = times(rules, (rule, t) => box(0, solid - (rules - rule) * PITCH, WIDTH, 2 + t * t * 6 + t * 9))
      return fill(lines.join('') + box(0, solid, WIDTH, HEIGHT), colour)
    }),
  ]
}

/** Broad wedges of light that run off the card. */
export function sunburst(x: number, y: number, count: number, colour: string, share = 0.5): Art {
  const half = 180 / count * share
  return fill(
    times(count, (index) => {
      const angle = index * 360 / count - 90
      return polygon([[x, y], polar(x, y, 1700, angle - half), polar(x, y, 1700, angle + half)])
    }).join(''),
    colour,
  )
}

/** Fine needles of light, long and short by turns. */
export function glory(
  x: number, y: number, inner: number, outer: number, count: number, colour: string, width = 6,
): Art {
  return fill(
    times(count, (index) => {
      const angle = index * 360 / count - 90
      const reach = inner + (outer - inner) * [1, 0.55, 0.78, 0.55][index % 4]!
      const root = polar(x, y, inner + 12, angle)
      return polygon([
        polar(x, y, inner, angle), polar(...root, width / 2, angle - 90), polar(x, y, reach, angle),
        polar(...root, width / 2, angle + 90),
      ])
    }).join(''),
    colour,
  )
}

/** A glow in steps from the outside in, each ink passing into the next through swelling rings. */
export function halo(x: number, y: number, radius: number, colours: string[]): Art {
  const step = radius / (colours.length + 0.8)
  const rings = Math.max(2, Math.round(step * 0.45 / PITCH))
  return colours.map((colour, index) => {
    const solid = radius - step * index - rings * PITCH
    return [disc(x, y, solid, colour), times(rings, (ring, t) =>
      line(oval(x, y, solid + 12 + ring * PITCH), colour, 11 - t * 8))]
  })
}

/** The soft light round a small flame, which lets the scene show through. */
export function glow(x: number, y: number, radius: number, colour = GOLD): Art {
  return faint(0.16, [1, 0.72, 0.46].map(share => disc(x, y, radius * share, colour)))
}

export function sparkle(x: number, y: number, radius: number, colour = GOLD): Art {
  const waist = radius * 0.12
  return fill(
    `M${x} ${y - radius}q${waist} ${radius - waist} ${radius * 0.8} ${radius}`
    + `q${waist - radius * 0.8} ${waist} ${-radius * 0.8} ${radius}`
    + `q${-waist} ${waist - radius} ${-radius * 0.8} ${-radius}`
    + `q${radius * 0.8 - waist} ${-waist} ${radius * 0.8} ${-radius}Z`, colour,
  )
}

export function starfield(count: number, top: number, bottom: number, colour = CREAM): Art {
  return scatter(count, [80, top, 920, bottom], (x, y, luck) => luck > 0.8
    ? sparkle(x, y, luck * 50 - 30)
    : disc(x, y,
        1.8 + luck * 2.6, colour,
      ))
}

/** A star whose points are each lit on one side, like a compass rose. */
export function facetedStar(
  x: number, y: number, radius: number, points: number, lit: string, shade: string, waist = 0.26,
): Art {
  const [side, up] = polar(0, 0, radius * waist, 180 / points - 90)
  return around(x, y, points,
    fill(polygon([[0, 0], [0, -radius], [-side, up]]), lit), fill(polygon([[0, 0], [0, -radius], [side, up]]), shade),
  )
}

export function fullMoon(x: number, y: number, radius: number, base = CREAM, shade = STRAW): Art {
  const craters: [number, number, number][] = [
    [-0.4, -0.35, 0.19], [0.2, -0.58, 0.1], [0.3, 0.05, 0.23], [-0.3, 0.4, 0.12], [-0.68, 0.08, 0.07],
    [0.1, 0.58, 0.07],
  ]
  return carved(oval(x, y, radius), { base, shade, light: [-radius * 0.2, -radius * 0.12] },
    craters.map(([dx, dy, size]) => [
      disc(x + dx * radius, y + dy * radius, size * radius, shade),
      disc(x + (dx + size * 0.2) * radius, y + (dy + size * 0.16) * radius, size * radius * 0.76, base),
    ]),
  )
}

/** Its horns point to the right until it is turned. */
export function crescent(x: number, y: number, radius: number, turn = -25, colour = GOLD): Art {
  return place(
    { x, y, turn, scale: radius / 100 }, fill('M50 -86.6A100 100 0 1 0 50 86.6A88 88 0 1 1 50 -86.6Z', colour),
  )
}

export function sun(x: number, y: number, radius: number, face: string, flare: string): Art {
  return place({ x, y, scale: radius / 100 },
    around(0, 0, 12,
      fill('M-14 -104L0 -196L14 -104Z', flare),
      place({ turn: 15 }, fill(taper('M0 -106C18 -130 -16 -146 3 -178', 20, 13, 0), flare)),
    ),
    outlined(oval(0, 0, 100), face, flare, 4), line(oval(0, 0, 86), flare, 1.5), dotted(oval(0, 0, 75), flare, 4, 11),
  )
}

/** About 400 wide, resting on its origin. */
export function cloud(at: Placement, colour: string, edge: string): Art {
  return place(at,
    outlined(
      'M-230 0Q-190 -6 -160 -20C-165 -60 -115 -80 -88 -56C-85 -125 25 -135 42 -72C75 -100 130 -78 126 -36'
      + 'C150 -46 172 -32 178 -16Q210 -4 250 0Z',
      colour, edge, 3,
    ),
    line(spiral(-28, -52, 60, 1.3, 184, 9) + spiral(84, -34, 42, -1.1, -2, 7) + 'M-170 -12H-80M20 -9H150', edge, 3),
    fill(sliver(40, 16, 330, 9), colour),
  )
}

/** Rounded heaps along a path: storm cloud, smoke, foam or a crown of leaves. */
export function billows(path: string, count: number, from: number, to: number, colour: string, edge: string): Art {
  const roll = dice(count + from)
  return along(path, count, ({ x, y, t }) => {
    const radius = (from + (to - from) * t) * roll(0.8, 1.15)
    return place({ x: x + roll(-0.25, 0.25) * radius, y: y + roll(-0.25, 0.25) * radius },
      outlined(oval(0, 0, radius), colour, edge, 3),
      line(spiral(0, 0, radius * 0.82, 1.15, roll(120, 220), radius * 0.22), edge, 2.6),
    )
  })
}

/** A breath of wind from the left edge that ends in a curl round `x`, `y`. */
export function gust(x: number, y: number, radius: number, colour: string): Art {
  const approach = `M40 ${y + radius}C${x * 0.4} ${y - radius} ${x * 0.65} ${y + radius} ${x} ${y + radius}`
  return fill(taper(joined(approach, spiral(x, y, radius, -1.4, 90, 12)), 0, 9, 11, 2), colour)
}

export function bird(x: number, y: number, scale: number, colour: string): Art {
  return place({ x, y, scale, turn: -8 }, fill(symmetric('M0 0Q18 -26 50 -12Q20 -12 0 10'), colour))
}
