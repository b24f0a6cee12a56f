import { join } from 'node:path'
import { expect, it } from 'vitest'
import { joinChannels } from '../../../press/import/files/join-channels.ts'
import { waveHeader } from '../../../press/media/sound/wave-header.ts'
import { hashFile } from '../../../press/system/hash.ts'
import { scratchFolder, writeFiles } from '../../support/album.ts'

/** More than one block */
const FRAMES = 70_001

/** A float file of whole 16-bit steps, but for its last sample */
function side(step, last) {
  const samples = Float32Array.from({ length: FRAMES }, (_, frame) => (frame * step % 2000 - 1000) / 2 ** 15).with(-1, last)
  return Buffer.concat([waveHeader({ rate: 48_000, channels: 1, encoding: 'float32' }, FRAMES, 0), Buffer.from(samples.buffer)])
}

// Albums have such hashes in their records. These are from the release that wrote the joined file in one piece.
it.each([['16 bits', 0, 'ceab0156d7893c0c7eb2'], ['24 bits', 2 ** -23, 'e40240aaa5c1b5223dbb'], ['floats', 1, '974ddafc871f0c2d8145']])(
  'a pair that needs %s keeps its fingerprint', async (_, last, hash) => {
    const folder = writeFiles(scratchFolder(), { 'L.wav': side(3, 0), 'R.wav': side(7, last) })
    const [left, right, joined] = ['L.wav', 'R.wav', 'joined.wav'].map(name => join(folder, name))
    expect(await joinChannels(left, right, joined)).toBe(true)
    expect((await hashFile(joined)).slice(0, 20)).toBe(hash)
  })
