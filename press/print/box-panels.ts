// Draws the printed panels of the tuck box.
import { truncate } from 'lodash-es'
import type { OverlayOptions } from 'sharp'
import type { Focus } from '../../core/album/face.ts'
import { type Box, fitted, inset, type Size } from '../../core/album/paper.ts'
import { type Art, type ArtFile, withArt } from '../media/art/still.ts'
import { flatPng, layCropped, layWhole } from './art.ts'
import { type Net, NOTCH } from './box-net.ts'
import { drawCaption } from './caption.ts'
import { setHeading } from './heading.ts'
import { bodyStyleOf, type Frame, frameOf, type Label, layLabel, POINT, roomForBody } from './label.ts'
import { MM } from './papers.ts'
import { asMarkup, type Block, heightOf, layStack, setBalanced, setMarkup } from './text.ts'

export interface BoxDesign extends Label {
  description?: string
  art: ArtFile
  fit?: 'auto' | 'fill'
  focus?: Focus
}

/** As PNG. The spine lies on its side. */
export type Panels = Record<'front' | 'rear' | 'spine' | 'lid', Buffer>

const PADDING = 6 * MM
/** In letters. No panel holds more. */
const LONGEST_DESCRIPTION = 2000
/** In letters. More would be too small to read on a thin box. */
const LONGEST_SPINE = 70

const wholeOf = ({ width, height }: Size): Box => ({ left: 0, top: 0, width, height })

async function layFront(art: Art, design: BoxDesign, panel: Box): Promise<OverlayOptions[]> {
  const { font, palette, fit, focus } = design
  const room = inset(panel, PADDING)
  if (fit === 'fill') {
    const { layers } = await layCropped(art, panel, palette.stock, focus)
    return [...layers, ...await drawCaption(design, font, panel, inset(panel, PADDING / 2))]
  }
  const text = [0.8 * PADDING, ...await setHeading(design, { font, colour: palette.ink, width: room.width })]
  const box = fitted(art.width / art.height, { ...room, height: room.height - heightOf(text) })
  const { layers } = await layWhole(art, box, palette.stock)
  return [...layers, ...layStack(text, panel.width / 2, box.top + box.height)]
}

/** The description is left out unless all of it fits. */
async function setRear(design: BoxDesign, panel: Box): Promise<{ frame: Frame, room: Box, body?: Block }> {
  const { description, palette } = design
  const padded = inset(panel, PADDING)
  const room = { ...padded, top: padded.top + NOTCH / 2, height: padded.height - NOTCH / 2 }
  const frame = await frameOf(design, room)
  if (!description || description.length > LONGEST_DESCRIPTION) return { frame, room }
  const style = bodyStyleOf(design, room, 8)
  const height = roomForBody(frame, room, palette)
  const fits = (await setMarkup(asMarkup(description), style)).height <= height
  return { frame, room, body: fits ? await setBalanced(description, style, height) : undefined }
}

export const showsDescription = async (design: BoxDesign, net: Net): Promise<boolean> =>
  !!(await setRear(design, wholeOf(net.front))).body

async function layStrip(text: string, { font, palette }: BoxDesign, panel: Box): Promise<OverlayOptions[]> {
  const height = 0.6 * panel.height
  const size = Math.min(13 * POINT, 0.8 * height)
  const style = { font, colour: palette.ink, size, width: panel.width - 2 * PADDING, leading: 1.15 }
  const block = await setBalanced(truncate(text, { length: LONGEST_SPINE, omission: '…' }), style, height)
  return layStack([block], panel.width / 2, (panel.height - block.height) / 2)
}

export async function drawPanels(design: BoxDesign, net: Net): Promise<Panels> {
  const { title, artist, palette } = design
  const panel = wholeOf(net.front)
  const lid = wholeOf(net.lid)
  const spine = wholeOf({ width: panel.height, height: lid.height })
  const both = `${title}\u2002·\u2002${artist}`
  const spineText = artist && both.length <= LONGEST_SPINE ? both : title
  const rear = await setRear(design, panel)
  const pngOf = (size: Size, layers: OverlayOptions[]): Promise<Buffer> =>
    flatPng(size, palette.stock, layers).toBuffer()
  return {
    front: await pngOf(panel, await withArt(design.art, art => layFront(art, design, panel))),
    rear: await pngOf(panel, layLabel(rear.frame, rear.body, rear.room, palette)),
    spine: await pngOf(spine, await layStrip(spineText, design, spine)),
    lid: await pngOf(lid, await layStrip(title, design, lid)),
  }
}
