import { AV_PICTURE_TYPE_NONE, type AVPixelFormat } from 'node-av/constants'
import { type CodecContext, type Frame, Rational } from 'node-av/lib'
import { openEncoder, type Options, Muxer } from '../av/output.ts'

export interface VideoEncoding {
  codec: string
  container: string
  options: Options
}

const BT709: Options = { colorspace: 'bt709', color_primaries: 'bt709', color_trc: 'bt709', color_range: 'tv' }

export function openVideoEncoder(sample: Frame, rate: Rational, { codec, options }: VideoEncoding): CodecContext {
  return openEncoder(codec, { ...BT709, ...options }, (encoder) => {
    encoder.width = sample.width
    encoder.height = sample.height
    encoder.pixelFormat = sample.format as AVPixelFormat
    encoder.sampleAspectRatio = sample.sampleAspectRatio
    encoder.framerate = rate
    encoder.timeBase = new Rational(rate.den, rate.num)
    // A seek decodes from the key frame before it, and the page seeks to follow the sound.
    encoder.gopSize = Math.floor(rate.num / rate.den)
    // The pool already runs one job on each core.
    encoder.threadCount = 1
  })
}

/** Writes a silent video at a steady rate, from BT.709 frames like `sample`. */
export class VideoWriter implements Disposable {
  readonly #encoder: CodecContext
  readonly #output: Muxer
  #count = 0n

  constructor(path: string, sample: Frame, rate: Rational, encoding: VideoEncoding) {
    this.#encoder = openVideoEncoder(sample, rate, encoding)
    this.#output = new Muxer(path, encoding.container)
    this.#output.addStream(this.#encoder).avgFrameRate = rate
    this.#output.start()
  }

  write(frame: Frame): void {
    frame.timeBase = this.#encoder.timeBase
    frame.pts = this.#count++
    frame.duration = 1n
    // Or the encoder would copy the source's key frames, and in ProRes that is all of them.
    frame.pictType = AV_PICTURE_TYPE_NONE
    this.#output.write(this.#encoder, frame)
  }

  finish(): void {
    this.#output.finish()
  }

  [Symbol.dispose](): void {
    this.#output[Symbol.dispose]()
    this.#encoder[Symbol.dispose]()
  }
}
