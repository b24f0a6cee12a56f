// The caption of components/card/CardFace.vue. Lengths are in hundredths of the card's width, as there.
import type { OverlayOptions } from 'sharp'
import type { Box } from '../../core/album/paper.ts'
import type { TitleFont } from './font.ts'
import { type Heading, setHeading } from './heading.ts'
import { heightOf, layStack } from './text.ts'

const SAFE_WIDTH = 90
const FADE = 26
/** From here down, white letters on a white picture have a contrast of over 6. */
const SHADE = 0.62
const DEEPEST_SHADE = 0.78
const FADE_STEPS = 8

/** It eases in and out, since the eye finds a line wherever a gradient bends. */
function drawShade(width: number, height: number, fade: number): Buffer {
  const stops = Array.from({ length: FADE_STEPS + 1 }, (_, step) => {
    const part = step / FADE_STEPS
    return `<stop offset="${part * fade / height}" stop-opacity="${SHADE * part * part * (3 - 2 * part)}"/>`
  })
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <linearGradient id="shade" x2="0" y2="1">${stops.join('')}<stop offset="1" stop-opacity="${DEEPEST_SHADE}"/>
    </linearGradient><rect width="100%" height="100%" fill="url(#shade)"/></svg>`)
}

/** White letters at the foot of a picture, on a shade. They stay inside `room`. */
export async function drawCaption(
  heading: Heading, font: TitleFont, picture: Box, room: Box,
): Promise<OverlayOptions[]> {
  const unit = room.width / SAFE_WIDTH
  const width = Math.min(room.width, picture.width) - 8 * unit
  const text = await setHeading(heading, { font, colour: '#fff', width })
  const foot = picture.top + picture.height
  const textTop = Math.min(room.top + room.height, foot) - 5 * unit - heightOf(text)
  const top = Math.max(picture.top, Math.round(textTop - FADE * unit))
  return [
    { input: drawShade(picture.width, foot - top, textTop - top), left: picture.left, top },
    ...layStack(text, picture.left + picture.width / 2, textTop),
  ]
}
