import { encodeAll } from '../../press/media/sound/encode.ts'
import { soundOf } from '../../press/media/sound/sound.ts'

export const encode = (pcm, encoding, path) => encodeAll(soundOf(pcm), [{ encoding, path }])
