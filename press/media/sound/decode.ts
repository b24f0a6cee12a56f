import { openCoded } from './coded/open.ts'
import type { FileSound } from './file-sound.ts'
import type { Pcm } from './pcm.ts'
import { openPlainWave } from './plain-wave.ts'
import { readStretch } from './sound.ts'

export { soundStreamOf } from './coded/track.ts'

export function decode(path: string): Pcm & Pick<FileSound, 'isCutShort'> {
  const sound = openPlainWave(path) ?? openCoded(path)
  return { ...readStretch(sound, 0, sound.frames), isCutShort: sound.isCutShort }
}

export function decodeSoundtrack(path: string): Pcm & Pick<FileSound, 'start'> {
  const sound = openCoded(path, { isSoundtrack: true })
  return { ...readStretch(sound, 0, sound.frames), start: sound.start }
}
