import { createHash } from 'node:crypto'

/** SVG markup, nested freely and painted in order. */
export type Art = string | Art[]

export const WIDTH = 1000
export const HEIGHT = 1600

export interface Placement {
  x?: number
  y?: number
  scale?: number
  /** Degrees, clockwise. */
  turn?: number
  /** Swaps left and right. */
  flip?: boolean
}

function markup(art: Art): string {
  return typeof art === 'string' ? art : art.map(markup).join('')
}

export function svgDocument(...art: Art[]): string {
  // Trimming also hides last-digit differences in Math.sin between platforms.
  const body = markup(art).replace(/(\.\d{3})\d+(?![\de])/g, '$1')
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"`
    + ` stroke-linecap="round" stroke-linejoin="round">${body}</svg>`
}

export function fill(path: string, colour: string): Art {
  return `<path d="${path}" fill="${colour}"/>`
}

export function line(path: string, colour: string, width = 3): Art {
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}"/>`
}

export function dotted(path: string, colour: string, size = 5, gap = 14): Art {
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${size}" stroke-dasharray="0.1 ${gap}"/>`
}

export function outlined(path: string, colour: string, edge: string, width = 4): Art {
  return `<path d="${path}" fill="${colour}" stroke="${edge}" stroke-width="${width}"/>`
}

export function disc(x: number, y: number, radius: number, colour: string): Art {
  return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${colour}"/>`
}

export function place({ x = 0, y = 0, scale = 1, turn = 0, flip = false }: Placement, ...art: Art[]): Art {
  return [`<g transform="translate(${x} ${y}) rotate(${turn}) scale(${flip ? -scale : scale} ${scale})">`, art, '</g>']
}

/** The art at `share` of its width, as if turned about the upright through the origin. */
export function squeezed(share: number, ...art: Art[]): Art {
  return [`<g transform="scale(${share} 1)">`, art, '</g>']
}

/** The art and its reflection in the upright line at `axis`. */
export function mirrored(axis: number, ...art: Art[]): Art {
  return [art, place({ x: axis * 2, flip: true }, art)]
}

/** Thins each ink separately, because group opacity costs the rasteriser a whole extra layer. */
export function faint(opacity: number, ...art: Art[]): Art {
  return [`<g fill-opacity="${opacity}" stroke-opacity="${opacity}">`, art, '</g>']
}

export function within(path: string, ...art: Art[]): Art {
  // Named after the content, so that a drawing does not depend on what was drawn before it.
  const id = `c${createHash('sha1').update(path).digest('hex').slice(0, 8)}`
  return [`<clipPath id="${id}"><path d="${path}"/></clipPath><g clip-path="url(#${id})">`, art, '</g>']
}

/** Calls `make` with each index and with how far along it is, from 0 to 1. */
export function times<T>(count: number, make: (index: number, along: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index, count > 1 ? index / (count - 1) : 0))
}

/** Copies of art drawn about the origin, turned evenly round a centre. */
export function around(x: number, y: number, count: number, ...art: Art[]): Art {
  return times(count, index => place({ x, y, turn: index * 360 / count }, art))
}

/** Calls `make` with each row of a table of positions and sizes. */
export function each<Row extends unknown[] | []>(rows: Row[], make: (...row: Row) => Art): Art {
  return rows.map(row => make(...row))
}
