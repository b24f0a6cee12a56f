import { AV_PIX_FMT_RGBA } from 'node-av/constants'
import { Frame, Rational } from 'node-av/lib'
import sharp from 'sharp'
import { VIDEO_SETTINGS } from '../press/media/settings.ts'
import { type VideoEncoding, VideoWriter } from '../press/media/video/encode.ts'
import { FrameFilter } from '../press/media/video/filter.ts'
import { HEIGHT, WIDTH } from './art/kit/svg.ts'
import { drawLoop } from './art/loop.ts'
import { BEATS_PER_BAR, BPM, type DemoCard } from './deck.ts'

/** Twelve frames to a beat */
const FRAME_RATE = 24
/** The size at which it is published, so that no line is softened by scaling */
const SCALE = VIDEO_SETTINGS.widest / WIDTH
const PICTURE = { width: Math.round(WIDTH * SCALE), height: Math.round(HEIGHT * SCALE), format: AV_PIX_FMT_RGBA }
/** Quick and nearly lossless, since the press encodes it again */
const ENCODING: VideoEncoding = { codec: 'libx264', container: 'mp4', options: { preset: 'ultrafast', qp: '10' } }

const rasterise = (svg: string): Promise<Buffer> =>
  sharp(Buffer.from(svg), { density: 72 * SCALE }).ensureAlpha().raw().toBuffer()

/** Several times quicker than sharp's `composite`, because most of a layer is clear or solid. */
function paint(canvas: Buffer, layer: Buffer): void {
  for (let pixel = 0; pixel < layer.length; pixel += 4) {
    const alpha = layer[pixel + 3]!
    if (!alpha) continue
    for (let index = pixel; index < pixel + 3; index++) {
      canvas[index] = (layer[index]! * alpha + canvas[index]! * (255 - alpha) + 127) / 255
    }
  }
}

/** Writes a card's moving face as a silent MP4 that loops. */
export async function filmFace(card: DemoCard, bars: number, path: string): Promise<void> {
  const loop = drawLoop(card, bars * BEATS_PER_BAR * 60 / BPM * FRAME_RATE)
  const under = await rasterise(loop.under)
  const over = await rasterise(loop.over)
  using sample = Frame.fromVideoBuffer(under, PICTURE)
  using filter = new FrameFilter(sample, ['scale=out_color_matrix=bt709:out_range=limited', 'format=yuv420p'])
  using writer = new VideoWriter(path, filter.apply(sample), new Rational(FRAME_RATE, 1), ENCODING)
  const canvas = Buffer.alloc(under.length)
  for (const svg of loop.frames) {
    under.copy(canvas)
    paint(canvas, await rasterise(svg))
    paint(canvas, over)
    using frame = Frame.fromVideoBuffer(canvas, PICTURE)
    writer.write(filter.apply(frame))
  }
  writer.finish()
}
