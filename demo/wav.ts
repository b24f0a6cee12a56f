const HEADER_BYTES = 44
const SAMPLE_BYTES = 3
const FULL_SCALE = 2 ** 23 - 1

/** A 24-bit PCM WAV file. */
export function encodeWav(channels: Float32Array[], rate: number): Buffer {
  const frames = channels[0]!.length
  const frameBytes = channels.length * SAMPLE_BYTES
  const wav = Buffer.alloc(HEADER_BYTES + frames * frameBytes)
  wav.write('RIFF', 0)
  wav.writeUInt32LE(wav.length - 8, 4)
  wav.write('WAVEfmt ', 8)
  wav.writeUInt32LE(16, 16)
  wav.writeUInt16LE(1, 20)
  wav.writeUInt16LE(channels.length, 22)
  wav.writeUInt32LE(rate, 24)
  wav.writeUInt32LE(rate * frameBytes, 28)
  wav.writeUInt16LE(frameBytes, 32)
  wav.writeUInt16LE(8 * SAMPLE_BYTES, 34)
  wav.write('data', 36)
  wav.writeUInt32LE(frames * frameBytes, 40)
  channels.forEach((samples, channel) => {
    for (let frame = 0, at = HEADER_BYTES + channel * SAMPLE_BYTES; frame < frames; frame++, at += frameBytes) {
      const value = Math.round(Math.max(-1, Math.min(1, samples[frame]!)) * FULL_SCALE)
      wav[at] = value
      wav[at + 1] = value >> 8
      wav[at + 2] = value >> 16
    }
  })
  return wav
}
