// Lays a picture into a box, whole or cropped.
import sharp, { type OverlayOptions, type Sharp } from 'sharp'
import { cropOf, type Focus } from '../../core/album/face.ts'
import { type Box, DPI, inset, type Size } from '../../core/album/paper.ts'
import { imageOf, type Pixels, pixelsOf } from '../media/art/pixels.ts'
import type { Art } from '../media/art/still.ts'
import { edgeColour, hasOpaqueEdge } from './edge.ts'

export interface Laid {
  layers: OverlayOptions[]
  /** The colour that lies round them */
  ground?: string
  /** The size at which the whole picture is printed */
  needs?: Size
}

/** In pixels. A drawing seldom ends on a whole pixel, so this much of its rim may be partly transparent. */
const SOFT_RIM = 2

const layerOf = ({ data, info: { width, height, channels } }: Pixels, { left, top }: Box): OverlayOptions =>
  ({ input: data, raw: { width, height, channels }, left, top })

/** Fills `box` with what `cropOf` keeps at its shape, which is what the editor shows. */
export async function layCropped(art: Art, box: Box, background: string, focus?: Focus): Promise<Laid> {
  const { width, height } = box
  const crop = cropOf(art, focus, width / height)
  const scale = width / crop.width
  const needs = { width: Math.round(art.width * scale), height: Math.round(art.height * scale) }
  const left = Math.min(Math.round(crop.left * scale), needs.width - width)
  const top = Math.min(Math.round(crop.top * scale), needs.height - height)
  const rim = art.isDrawing ? SOFT_RIM : 0
  const enlarged = art.image.resize({ width: needs.width + 2 * rim, height: needs.height + 2 * rim, fit: 'fill' })
  const cropped = enlarged.extract({ left: left + rim, top: top + rim, width, height })
  return { layers: [layerOf(await pixelsOf(cropped.flatten({ background })), box)], needs }
}

/** The background would show through a soft rim, and tint both the ground and a line between it and the art. */
async function layDrawing({ image }: Art, box: Box, background: string): Promise<Laid> {
  const needs = { width: box.width, height: box.height }
  const drawn = await pixelsOf(image.resize({ ...needs, fit: 'fill' }))
  const isSoft = !hasOpaqueEdge(drawn) && Math.min(box.width, box.height) > 2 * SOFT_RIM
  const rim = isSoft ? SOFT_RIM : 0
  const solid = inset({ left: 0, top: 0, ...needs }, rim)
  const pixels = await pixelsOf(imageOf(drawn).extract(solid).flatten({ background }))
  return { layers: [layerOf(pixels, inset(box, rim))], ground: edgeColour(pixels), needs }
}

/**
 * If the picture's edge is plain, that very colour is its ground.
 * @param box Of the picture's shape
 */
export async function layWhole(art: Art, box: Box, background: string): Promise<Laid> {
  if (art.isDrawing) return layDrawing(art, box, background)
  const needs = { width: box.width, height: box.height }
  const flat = art.image.flatten({ background })
  const pixels = await pixelsOf(flat.clone().resize({ ...needs, fit: 'fill' }))
  const resampled = edgeColour(pixels)
  // Resampling mixes a thin border with what lies inside it, so the colour is read from the original.
  const ground = resampled && (edgeColour(await pixelsOf(flat)) ?? resampled)
  return { layers: [layerOf(pixels, box)], ground, needs }
}

export const flatPng = ({ width, height }: Size, background: string, layers: OverlayOptions[]): Sharp =>
  sharp({ create: { width, height, channels: 3, background } }).composite(layers).removeAlpha().withDensity(DPI).png()
