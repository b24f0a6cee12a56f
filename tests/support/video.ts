import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { range } from 'lodash-es'
import { AV_PIX_FMT_RGB24, AV_PKT_DATA_DISPLAYMATRIX } from 'node-av/constants'
import { Frame, Rational } from 'node-av/lib'
import { type Options, Muxer } from '../../press/media/av/output.ts'
import { openSoundEncoder, soundFrames } from '../../press/media/sound/encode.ts'
import { openVideoEncoder } from '../../press/media/video/encode.ts'
import { FrameFilter } from '../../press/media/video/filter.ts'
import { RATE } from './signals.ts'

export const CLOCK_RATE = 30
export const CLOCK_BANDS = 10

const CODECS = {
  mp4: { codec: 'libx264', options: { preset: 'veryfast' }, soundCodec: 'aac' },
  mov: { codec: 'libx264', options: { preset: 'veryfast' }, soundCodec: 'pcm_s16le' },
  webm: { codec: 'libvpx', options: { 'deadline': 'realtime', 'cpu-used': '-8' }, soundCodec: 'libopus' },
}

export interface Clock {
  seconds: number
  container: keyof typeof CODECS
  /** Left and right, at 48 kHz */
  sound?: Float32Array[]
}

/** The ways in which a real file differs from the plain clock */
export interface Quirks {
  size?: [width: number, height: number]
  rate?: number
  /** The numbers of the frames that are kept. Each keeps its time. */
  frames?: number[]
  codec?: string
  options?: Options
  pixelFormat?: string
  /** FFmpeg filters, run on the picture before it is stored */
  filters?: string[]
  /** The a, b, c and d of a display matrix */
  matrix?: [number, number, number, number]
  /** The time in the file of the sound at a given time */
  soundTime?: (time: number) => number
}

function clockFrame(number: number, width: number, height: number): Frame {
  const pixels = Buffer.alloc(width * height * 3)
  for (let row = 0; row < height; row++) {
    const bit = number >> Math.floor((row + 0.5) / height * CLOCK_BANDS) & 1
    pixels.fill(255 * bit, row * width * 3, (row + 1) * width * 3)
  }
  return Frame.fromVideoBuffer(pixels, { width, height, format: AV_PIX_FMT_RGB24 })
}

function writeClock(path: string, clock: Clock & Quirks): void {
  const { seconds, container, sound, codec, options, soundCodec, matrix } = { ...CODECS[clock.container], ...clock }
  const { size = [160, 256], rate = CLOCK_RATE, pixelFormat = 'yuv420p', filters = [], soundTime = time => time } = clock
  using sample = clockFrame(0, ...size)
  using filter = new FrameFilter(sample, ['scale=out_color_matrix=bt709:out_range=limited', `format=${pixelFormat}`, ...filters])
  using encoder = openVideoEncoder(filter.apply(sample), new Rational(rate, 1), { codec, container, options })
  const pcm = sound && { rate: RATE, channels: sound }
  using soundEncoder = pcm && openSoundEncoder(RATE, pcm.channels.length, { codec: soundCodec, container, bitsPerSecond: 256_000 })
  using output = new Muxer(path, container)
  const stream = output.addStream(encoder)
  stream.sampleAspectRatio = encoder.sampleAspectRatio
  stream.avgFrameRate = encoder.framerate
  if (matrix) {
    const [a, b, c, d] = matrix.map(cell => cell << 16)
    stream.codecpar.addCodedSideData(AV_PKT_DATA_DISPLAYMATRIX, Buffer.from(Int32Array.of(a!, b!, 0, c!, d!, 0, 0, 0, 1 << 30).buffer))
  }
  if (soundEncoder) output.addStream(soundEncoder)
  output.start()
  for (const number of clock.frames ?? range(Math.round(seconds * rate))) {
    using drawn = clockFrame(number, ...size)
    const frame = filter.apply(drawn)
    frame.pts = BigInt(number)
    frame.duration = 1n
    output.write(encoder, frame)
  }
  if (pcm && soundEncoder) {
    for (const frame of soundFrames(pcm, soundEncoder)) {
      frame.pts = BigInt(Math.round(soundTime(Number(frame.pts) / RATE) * RATE))
      output.write(soundEncoder, frame)
    }
  }
  output.finish()
}

/** A 160 × 256 video at 30 fps. Each frame shows its number in ten bands: the lowest bit on top, and white for 1. */
export async function clockVideo(clock: Clock & Quirks): Promise<Buffer> {
  const folder = await mkdtemp(join(tmpdir(), 'shuffledeck-'))
  try {
    writeClock(join(folder, 'clock'), clock)
    return await readFile(join(folder, 'clock'))
  }
  finally {
    await rm(folder, { recursive: true, force: true })
  }
}
