import type { Area } from './chance.ts'
import { along, between, taper, trace, type Point } from './paths.ts'
import { fill, line, place, times, within, type Art } from './svg.ts'

/** Parallel lines that cover an area at any angle. */
export function hatching([left, top, right, bottom]: Area, colour: string, turn = -35, gap = 10, width = 3): Art {
  const reach = Math.hypot(right - left, bottom - top) / 2
  const rules = times(Math.ceil(reach * 2 / gap), index => `M${-reach} ${index * gap - reach}H${reach}`)
  return place({ x: (left + right) / 2, y: (top + bottom) / 2, turn }, line(rules.join(''), colour, width))
}

function bounds(path: string): Area {
  const points = trace(path)
  const xs = points.map(([x]) => x)
  const ys = points.map(([, y]) => y)
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]
}

export interface Carving {
  base: string
  shade: string
  edge?: string
  /** Points towards the light; the longer it is, the wider the shadow. */
  light?: Point
}

/** A solid form with a hatched shadow on its far side. `details` are trimmed to its outline. */
export function carved(
  path: string, { base, shade, edge, light: [x, y] = [-26, -16] }: Carving, ...details: Art[]
): Art {
  return [
    within(path,
      fill(path, shade),
      place({ x: x * 0.35, y: y * 0.35 }, fill(path, base)),
      hatching(bounds(path), shade, -35, 11, 4),
      place({ x, y }, fill(path, base)),
      details,
    ),
    edge ? line(path, edge, 4.5) : '',
  ]
}

/** A flat form with `details` trimmed to its outline. */
export function patterned(path: string, colour: string, edge: string, ...details: Art[]): Art {
  return [fill(path, colour), within(path, details), line(path, edge, 4)]
}

/** One stroke, pointed at both ends. */
export function cut(spine: string, colour: string, width = 6): Art {
  return fill(taper(spine, 0, width, 0), colour)
}

/** Strokes that turn by steps from one curve into another: grain, ribs and currents. */
export function grain(from: string, to: string, count: number, colour: string, width = 5): Art {
  return times(count, (_, t) => cut(between(from, to, t), colour, width))
}

/** An outlined line of even width: rods, rungs and wire. */
export function rod(path: string, colour: string, edge: string, width = 10): Art {
  return [line(path, edge, width + 7), line(path, colour, width)]
}

export function rope(path: string, twists: number, colour: string, edge: string, width = 16): Art {
  return [
    rod(path, colour, edge, width),
    along(path, twists, at => place(at, line(`M${-width / 3} ${-width / 2}L${width / 3} ${width / 2}`, edge, 2.5))),
  ]
}

export function masonry([left, top, right, bottom]: Area, colour: string, length = 60, course = 30): Art {
  return line(
    times(Math.ceil((bottom - top) / course), (row) => {
      const y = top + row * course
      const joints = times(Math.ceil((right - left) / length), index =>
        `M${left + (index + row % 2 / 2) * length} ${y}v${course}`)
      return `M${left} ${y}H${right}${joints.join('')}`
    }).join(''),
    colour, 2.6,
  )
}

/** Overlapping arcs: fish scales, roof tiles and breast feathers. */
export function scales([left, top, right, bottom]: Area, colour: string, size = 30, width = 2.6): Art {
  const arcs = `c0 ${size * 0.75} ${size} ${size * 0.75} ${size} 0`.repeat(Math.ceil((right - left) / size) + 1)
  const rows = times(Math.ceil((bottom - top) / size / 0.6), row =>
    `M${left - row % 2 * size / 2} ${top + row * size * 0.6}${arcs}`)
  return line(rows.join(''), colour, width)
}
