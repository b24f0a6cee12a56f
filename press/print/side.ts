// Draws one side of a card for paper. Unless it fills the card, its art lies where no cut can reach it.
import { type FaceLayout, layoutOf } from '../../core/album/face.ts'
import { BLEED, type Box, fitted, inset, type Size } from '../../core/album/paper.ts'
import type { CardSource } from '../album/read/source.ts'
import type { Palette } from '../album/palette.ts'
import { type Art, type ArtFile, withArt } from '../media/art/still.ts'
import { flatPng, type Laid, layCropped, layWhole } from './art.ts'
import { drawCaption } from './caption.ts'
import { drawCode } from './code.ts'
import type { TitleFont } from './font.ts'
import { drawPlate } from './title-face.ts'

export interface Side extends Partial<CardSource['face']> {
  size: Size
  palette: Palette
  art?: ArtFile
  /** A back has none. */
  face?: { slug: string, title: string, font: TitleFont, address?: string }
}

export interface Shortfall {
  has: Size
  needs: Size
}

const hasCaption = (layout: FaceLayout, caption?: boolean): boolean => !!caption && layout === 'cropped'

/** Whether the title is set on a face that has this art */
export function showsTitle(file: ArtFile, side: CardSource['face']): Promise<boolean> {
  return withArt(file, async ({ width, height }) => {
    const layout = layoutOf(width / height, side.fit)
    return layout === 'framed' || hasCaption(layout, side.caption)
  })
}

async function layArt(art: Art, { size, palette, face, fit, focus, caption }: Side, room: Box): Promise<Laid> {
  const aspect = art.width / art.height
  const layout = layoutOf(aspect, fit)
  if (face && layout === 'framed') {
    const plate = await drawPlate(face, true, room, face.font, palette)
    const { layers, needs } = await layWhole(art, fitted(aspect, plate.window), palette.ink)
    return { layers: [...plate.layers, ...layers], needs }
  }
  const card = { left: 0, top: 0, ...size }
  const box = fit === 'fill' ? card : fitted(aspect, room)
  const laid = await (fit === 'fill' ? layCropped(art, box, palette.stock, focus) : layWhole(art, box, palette.stock))
  if (face && hasCaption(layout, caption)) {
    // On its own ground a picture has no edge, at which the shade could end.
    laid.layers.push(...await drawCaption(face, face.font, laid.ground ? card : box, room))
  }
  return laid
}

async function laySide(side: Side, room: Box): Promise<Laid & { shortfall?: Shortfall }> {
  const { palette, face } = side
  if (!side.art) return { layers: face ? (await drawPlate(face, false, room, face.font, palette)).layers : [] }
  return withArt(side.art, async (art) => {
    const laid = await layArt(art, side, room)
    const { needs } = laid
    if (art.isDrawing || !needs || needs.width <= art.width) return laid
    return { ...laid, shortfall: { has: { width: art.width, height: art.height }, needs } }
  })
}

/** Writes a PNG, and tells if its art had to be enlarged. */
export async function drawSide(path: string, side: Side): Promise<Shortfall | undefined> {
  const { size, palette, face } = side
  const safe = inset({ left: 0, top: 0, ...size }, 2 * BLEED)
  const code = face?.address ? drawCode(face.address, palette) : undefined
  const room: Box = { ...safe, height: safe.height - (code?.height ?? 0) }
  const { layers, ground = palette.stock, shortfall } = await laySide(side, room)
  if (code) {
    layers.push({ input: code.input, left: Math.floor((size.width - code.width) / 2), top: room.top + room.height })
  }
  await flatPng(size, ground, layers).toFile(path)
  return shortfall
}
