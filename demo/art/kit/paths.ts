import { times, type Art } from './svg.ts'

export type Point = [x: number, y: number]

/** A place on a path, with its heading in degrees and its progress from 0 to 1. */
export interface Station {
  x: number
  y: number
  turn: number
  t: number
}

const DEGREE = Math.PI / 180

export function sin(degrees: number): number {
  return Math.sin(degrees * DEGREE)
}

export function cos(degrees: number): number {
  return Math.cos(degrees * DEGREE)
}

export function polar(x: number, y: number, radius: number, degrees: number): Point {
  return [x + radius * cos(degrees), y + radius * sin(degrees)]
}

export function polyline(points: Point[]): string {
  return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`
}

export function polygon(points: Point[]): string {
  return `${polyline(points)}Z`
}

export function box(x: number, y: number, width: number, height: number): string {
  return polygon([[x, y], [x + width, y], [x + width, y + height], [x, y + height]])
}

export function oval(x: number, y: number, rx: number, ry = rx): string {
  const kx = rx * 0.5523
  const ky = ry * 0.5523
  return `M${x} ${y - ry}C${x + kx} ${y - ry} ${x + rx} ${y - ky} ${x + rx} ${y}`
    + `C${x + rx} ${y + ky} ${x + kx} ${y + ry} ${x} ${y + ry}`
    + `C${x - kx} ${y + ry} ${x - rx} ${y + ky} ${x - rx} ${y}C${x - rx} ${y - ky} ${x - kx} ${y - ry} ${x} ${y - ry}Z`
}

/** A level sliver, pointed at both ends: the mark a gouge leaves. */
export function sliver(x: number, y: number, length: number, thickness: number): string {
  return `M${x - length / 2} ${y}Q${x} ${y - thickness} ${x + length / 2} ${y}`
    + `Q${x} ${y + thickness} ${x - length / 2} ${y}Z`
}

/** Winds inwards from `radius` to `innerRadius`, starting at the angle `from`; negative turns go anticlockwise. */
export function spiral(
  x: number, y: number, radius: number, turns: number, from = 0, innerRadius = radius / 8,
): string {
  return polyline(times(Math.ceil(Math.abs(turns) * 60), (_, t) => polar(x, y, radius * (innerRadius / radius) ** t,
    from + t * turns * 360,
  )))
}

function bezierPoint(controls: Point[], t: number): Point {
  if (controls.length === 1) return controls[0]!
  return bezierPoint(
    controls.slice(1).map(([x, y], index): Point => {
      const [fromX, fromY] = controls[index]!
      return [fromX + (x - fromX) * t, fromY + (y - fromY) * t]
    }),
    t,
  )
}

/** Flattens a path to points. Every function that measures a path takes absolute M, L, Q, C and Z only. */
export function trace(path: string): Point[] {
  const points: Point[] = []
  for (const [, command = '', text = ''] of path.matchAll(/([A-Za-df-z])([^A-Za-df-z]*)/g)) {
    if (command === 'Z') continue
    const numbers = text.trim().split(/[ ,]+/).map(Number)
    const size = { M: 1, L: 1, Q: 2, C: 3 }[command]
    if (!size || numbers.length % (size * 2)) throw new Error(`Cannot trace "${command}${text}"`)
    const given = times(numbers.length / 2, (index): Point => [numbers[index * 2]!, numbers[index * 2 + 1]!])
    for (let at = 0; at < given.length; at += size) {
      const controls = [...points.slice(-1), ...given.slice(at, at + size)]
      points.push(...size === 1 ? [given[at]!] : times(18, step => bezierPoint(controls, (step + 1) / 18)))
    }
  }
  return points
}

/** Evenly spaced stations from one end of a path to the other. */
export function stations(path: string, count: number): Station[] {
  const points = trace(path)
  let total = 0
  const legs = points.slice(1).map(([toX, toY], index) => {
    const [x, y] = points[index]!
    const length = Math.hypot(toX - x, toY - y)
    total += length
    return { x, y, dx: toX - x, dy: toY - y, length, end: total }
  }).filter(leg => leg.length > 0)
  return times(count, (_, t) => {
    const { x, y, dx, dy, length, end } = legs.find(leg => leg.end >= t * total) ?? legs.at(-1)!
    const share = 1 - (end - t * total) / length
    return { x: x + dx * share, y: y + dy * share, turn: Math.atan2(dy, dx) / DEGREE, t }
  })
}

export function along(path: string, count: number, make: (station: Station, index: number) => Art): Art {
  return stations(path, count).map(make)
}

/** The outline of a brush stroke along `spine` that passes smoothly through the given widths. */
export function taper(spine: string, ...widths: number[]): string {
  const widthAt = (t: number): number => {
    const position = t * (widths.length - 1)
    const index = Math.floor(position)
    const [a, b, c, d] = [-1, 0, 1, 2].map(
      step => widths[Math.min(Math.max(index + step, 0), widths.length - 1)]!,
    ) as [number, number, number, number]
    return bezierPoint([[b, 0], [b + (c - a) / 6, 0], [c - (d - b) / 6, 0], [c, 0]], position - index)[0]
  }
  const stops = stations(spine, Math.min(160, Math.max(12, trace(spine).length)))
  const side = (offset: number): Point[] => stops.map(({ x, y, turn, t }) => polar(x, y, widthAt(t) / 2, turn + offset))
  return polygon([...side(-90), ...side(90).reverse()])
}

/** Closes half an outline with its reflection in the upright line at `axis`. */
export function symmetric(half: string, axis = 0): string {
  const points = trace(half)
  return polygon([...points, ...points.map(([x, y]): Point => [axis * 2 - x, y]).reverse()])
}

/** Two paths drawn without lifting the pen. */
export function joined(first: string, second: string): string {
  return `${first}L${second.slice(1)}`
}

/** A curve part of the way between two others. */
export function between(from: string, to: string, share: number): string {
  const ends = stations(to, 48)
  return polyline(stations(from, 48).map(({ x, y }, index) =>
    [x + (ends[index]!.x - x) * share, y + (ends[index]!.y - y) * share]))
}

/** Rebuilds a path from small arcs that bulge to its left, or to its right when `bulge` is negative. */
export function scalloped(path: string, count: number, bulge = 0.6): string {
  return stations(path, count + 1).map(({ x, y }, index, all) => {
    const last = all[index - 1]
    return last
      ? `Q${(x + last.x) / 2 + (y - last.y) * bulge} ${(y + last.y) / 2 - (x - last.x) * bulge} ${x} ${y}`
      : `M${x} ${y}`
  }).join('')
}
