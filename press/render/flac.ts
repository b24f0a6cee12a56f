import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs'
import { AV_PKT_DATA_NEW_EXTRADATA, AV_SAMPLE_FMT_S16, AV_SAMPLE_FMT_S32 } from 'node-av/constants'
import { type Frame, Packet, Rational } from 'node-av/lib'
import { check } from '../media/av/check.ts'
import { openEncoder } from '../media/av/output.ts'
import { emptyFrame, layoutOf } from '../media/sound/pcm.ts'
import { flacHeader, STREAM_INFO_START } from './flac-header.ts'
import { frameBytes } from '../media/sound/samples.ts'
import type { OpenWriter } from './wav.ts'

/** Twice as quick as FFmpeg's usual level, for a file a few hundredths larger. The samples are the same. */
const OPTIONS = { compression_level: '2', frame_size: '4608' }

/** The encoder takes 24 bits as the upper three bytes of four. */
function widen(target: Buffer, source: Buffer): void {
  const samples = new Int32Array(target.buffer, target.byteOffset, source.length / 3)
  for (let index = 0, at = 0; at < source.length; index++, at += 3) {
    samples[index] = source[at]! << 8 | source[at + 1]! << 16 | source[at + 2]! << 24
  }
}

export const openFlac: OpenWriter = (path, format, _, tags) => {
  const { rate, channels, encoding } = format
  const sampleFormat = encoding === 'int16' ? AV_SAMPLE_FMT_S16 : AV_SAMPLE_FMT_S32
  const cleanUp = new DisposableStack()
  const encoder = cleanUp.use(openEncoder('flac', OPTIONS, (encoder) => {
    encoder.sampleRate = rate
    encoder.timeBase = new Rational(1, rate)
    encoder.channelLayout = layoutOf(channels)
    encoder.sampleFormat = sampleFormat
  }))
  const file = cleanUp.adopt(openSync(path, 'w'), closeSync)
  writeFileSync(file, flacHeader(encoder.extraData!, tags))
  const packet = cleanUp.use(new Packet())
  packet.alloc()

  function encode(frame: Frame | null): void {
    check(encoder.sendFrameSync(frame), 'encode')
    while (encoder.receivePacketSync(packet) >= 0) {
      if (packet.size) writeFileSync(file, packet.data!)
      // The last packet brings the length and the checksum.
      const streamInfo = packet.getSideData(AV_PKT_DATA_NEW_EXTRADATA)
      if (streamInfo) writeSync(file, streamInfo, 0, streamInfo.length, STREAM_INFO_START)
    }
  }

  const frame = cleanUp.use(emptyFrame(sampleFormat, rate, channels))
  frame.nbSamples = encoder.frameSize
  check(frame.getBuffer(), 'allocate')
  const pending = Buffer.alloc(encoder.frameSize * frameBytes(format))
  let filled = 0
  let written = 0

  function flush(): void {
    check(frame.makeWritable(), 'allocate')
    const samples = frame.extendedData![0]!
    const bytes = pending.subarray(0, filled)
    if (encoding === 'int16') bytes.copy(samples)
    else widen(samples, bytes)
    frame.nbSamples = filled / frameBytes(format)
    frame.pts = BigInt(written)
    written += frame.nbSamples
    filled = 0
    encode(frame)
  }

  return {
    write(block) {
      for (let at = 0; at < block.length;) {
        const copied = block.copy(pending, filled, at)
        at += copied
        filled += copied
        if (filled === pending.length) flush()
      }
    },
    finish() {
      if (filled) flush()
      encode(null)
    },
    [Symbol.dispose]: () => cleanUp.dispose(),
  }
}
