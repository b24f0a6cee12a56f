import { writeFile } from 'node:fs/promises'
import { type FileSound, openMaster } from '../../media/sound/open.ts'
import { type Encoding, type Format, frameBytes, fullScaleOf, putSamples } from '../../media/sound/samples.ts'
import { waveHeader } from '../../media/sound/wave-header.ts'

/** Whether an encoding holds each sample exactly */
function fitsIn(sound: FileSound, encoding: Encoding): boolean {
  if (sound.encoding === encoding) return true
  const scale = fullScaleOf(encoding)
  for (const [samples] of sound.blocks()) {
    if (!samples!.every(sample => sample >= -1 && sample < 1 && Number.isInteger(sample * scale))) return false
  }
  return true
}

function* stereoWave(left: FileSound, right: FileSound, format: Format): Generator<Buffer> {
  yield waveHeader(format, left.frames, 0)
  using rightBlocks = Iterator.from(right.blocks())
  for (const leftBlock of left.blocks()) {
    const channels = [...leftBlock, ...rightBlocks.next().value!]
    const bytes = Buffer.allocUnsafe(channels[0]!.length * frameBytes(format))
    for (const [side, samples] of channels.entries()) putSamples(bytes, samples, format.encoding, side, 2)
    yield bytes
  }
}

/**
 * Writes two mono files as one stereo WAV file with the same samples. It gives false if they are no pair.
 * The record of imports knows a pair by that file's hash, so its bytes must never change.
 */
export async function joinChannels(leftPath: string, rightPath: string, path: string): Promise<boolean> {
  const left = await openMaster(leftPath)
  const right = await openMaster(rightPath)
  if (left.rate !== right.rate || left.frames !== right.frames) return false
  const exact = (['int16', 'int24'] as const).find(encoding => fitsIn(left, encoding) && fitsIn(right, encoding))
  await writeFile(path, stereoWave(left, right, { rate: left.rate, channels: 2, encoding: exact ?? 'float32' }))
  return true
}
