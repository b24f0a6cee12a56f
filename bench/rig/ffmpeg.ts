import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { SOUND_SETTINGS } from '../../press/media/settings.ts'
import type { Encoding } from '../../press/media/sound/encode.ts'

export async function encodeWithCommand(master: string, encoding: Encoding, target: string): Promise<void> {
  const { codec, container, bitsPerSecond, quality, options = {} } = encoding
  const settings = Object.entries({
    'ar': SOUND_SETTINGS.rate, 'c:a': codec, 'b:a': bitsPerSecond, 'q:a': quality, ...options, 'f': container,
  })
  const words = settings.flatMap(([name, value]) => value === undefined ? [] : [`-${name}`, String(value)])
  try {
    await promisify(execFile)('ffmpeg', ['-y', '-v', 'error', '-i', master, ...words, target])
  }
  catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    throw isMissing ? new Error('The benchmark needs the FFmpeg command. Install the package ffmpeg.') : error
  }
}
