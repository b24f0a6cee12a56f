import { InputError } from '../../system/problems.ts'
import { tooLong } from './messages.ts'
import { LONGEST_MASTER } from './open.ts'
import { openCoded } from './coded/open.ts'
import type { FileSound } from './file-sound.ts'
import type { Pcm } from './pcm.ts'
import { openPlainWave } from './plain-wave.ts'
import { readStretch } from './sound.ts'

export function decode(path: string): Pcm & Pick<FileSound, 'isCutShort'> {
  const sound = openPlainWave(path) ?? openCoded(path)
  if (sound.frames / sound.rate > LONGEST_MASTER) throw new InputError(tooLong('master'))
  return { ...readStretch(sound, 0, sound.frames), isCutShort: sound.isCutShort }
}

export function decodeSoundtrack(path: string): Pcm & Pick<FileSound, 'start'> {
  const sound = openCoded(path, { isSoundtrack: true })
  return { ...readStretch(sound, 0, sound.frames), start: sound.start }
}
