// What only the editor shows of a card's files. Each gives a path in the cache.
import { join } from 'node:path'
import type { AlbumPath } from '../../album/read/folder.ts'
import { isSoundtrack } from '../../album/read/media.ts'
import { type CardSource, isVideo } from '../../album/read/source.ts'
import { largestFileOf } from '../../site/pressing/picture.ts'
import { pressFile, type Workshop } from '../workshop.ts'

/** For `unpackWaveform` */
export async function waveformOf(workshop: Workshop, card: CardSource): Promise<string> {
  const { folder, result } = await pressFile(workshop, 'waveform', card.master.path, isSoundtrack(card))
  return join(folder, result)
}

/** A WebP of the whole picture, or of a video's poster */
export async function uncropped(workshop: Workshop, art: AlbumPath): Promise<string> {
  return largestFileOf(await pressFile(workshop, isVideo(art) ? 'poster' : 'picture', art.path))
}
