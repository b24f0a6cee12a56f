import { decodeSoundtrack } from '../sound/decode.ts'
import { type PressedSound, pressPcm } from '../sound/press.ts'
import type { SoundExtent } from './survey.ts'

/** Presses a video's sound as a master, and tells where on the video's clock it lies. */
export function pressSoundtrack(folder: string, path: string): PressedSound & SoundExtent {
  const { start, ...pcm } = decodeSoundtrack(path)
  return { start, ...pressPcm(folder, pcm) }
}
