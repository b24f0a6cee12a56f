import { AV_CODEC_FLAG_GLOBAL_HEADER, AVFMT_FLAG_BITEXACT, type FFEncoderCodec } from 'node-av/constants'
import { Codec, CodecContext, FFmpegError, FormatContext, type Frame, Packet, type Stream } from 'node-av/lib'
import { check } from './check.ts'

export type Options = Record<string, string>

export function openEncoder(
  name: string, options: Options, describe: (encoder: CodecContext, codec: Codec) => void,
): CodecContext {
  const codec = Codec.findEncoderByName(name as FFEncoderCodec)!
  const encoder = new CodecContext()
  encoder.allocContext3(codec)
  describe(encoder, codec)
  encoder.setFlags(AV_CODEC_FLAG_GLOBAL_HEADER)
  // One by one, since node-av crashes when a Dictionary that opened a codec is freed.
  for (const [option, value] of Object.entries(options)) check(encoder.setOption(option, value), `set ${option}`)
  check(encoder.open2Sync(codec), `open ${name}`)
  return encoder
}

/** A file being written. The same frames give the same bytes, so a published name changes only with its content. */
export class Muxer implements Disposable {
  readonly #path: string
  readonly #file = new FormatContext()
  readonly #packet = new Packet()
  readonly #streams = new Map<CodecContext, Stream>()

  constructor(path: string, container: string) {
    this.#path = path
    this.#check(this.#file.allocOutputContext2(null, container, path))
    this.#file.setFlags(AVFMT_FLAG_BITEXACT)
    // Streams are interleaved in whatever order they are written.
    this.#file.maxInterleaveDelta = 0n
    this.#packet.alloc()
    if (container === 'mp4') this.#check(this.#file.setOption('movflags', '+faststart'))
    // A chunk of the index is three whole pages. In microseconds.
    if (container === 'ogg') this.#check(this.#file.setOption('page_duration', '200000'))
  }

  addStream(encoder: CodecContext): Stream {
    const stream = this.#file.newStream()
    this.#check(stream.codecpar.fromContext(encoder))
    stream.timeBase = encoder.timeBase
    this.#streams.set(encoder, stream)
    return stream
  }

  start(): void {
    this.#check(this.#file.openOutputSync())
    this.#check(this.#file.writeHeaderSync())
  }

  write(encoder: CodecContext, frame: Frame | null): void {
    const stream = this.#streams.get(encoder)!
    this.#check(encoder.sendFrameSync(frame))
    while (encoder.receivePacketSync(this.#packet) >= 0) {
      this.#packet.streamIndex = stream.index
      this.#packet.rescaleTs(encoder.timeBase, stream.timeBase)
      this.#check(this.#file.interleavedWriteFrameSync(this.#packet))
    }
  }

  finish(): void {
    for (const encoder of this.#streams.keys()) this.write(encoder, null)
    this.#check(this.#file.writeTrailerSync())
  }

  [Symbol.dispose](): void {
    this.#packet.free()
    this.#file.closeOutputSync()
    this.#file.freeContext()
  }

  /** A plain Error, so that a full disk is not blamed on the file being read. */
  #check(status: number): void {
    if (status < 0) throw new Error(`Could not write ${this.#path}: ${FFmpegError.strerror(status)}`)
  }
}
