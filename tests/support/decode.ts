import { openCoded } from '../../press/media/sound/coded/open.ts'
import { type FileSound, fileSound, versionOf } from '../../press/media/sound/file-sound.ts'
import type { Pcm } from '../../press/media/sound/pcm.ts'
import { openPlainWave } from '../../press/media/sound/plain-wave.ts'
import { readStretch } from '../../press/media/sound/sound.ts'

/** All of a file's samples at once */
export function decode(path: string): Pcm & Pick<FileSound, 'isCutShort'> {
  const sound = fileSound(openPlainWave(path) ?? openCoded(path), path, versionOf(path))
  return { ...readStretch(sound, 0, sound.frames), isCutShort: sound.isCutShort }
}
