// Art as one picture. For a video, that is its poster.
import type { Sharp } from 'sharp'
import type { Size } from '../../../core/album/paper.ts'
import { withPicture } from './open.ts'
import { imageOf } from './pixels.ts'

export interface ArtFile {
  path: string
  isVideo: boolean
}

export interface Art extends Size {
  image: Sharp
  isDrawing: boolean
}

export async function withArt<T>({ path, isVideo }: ArtFile, read: (art: Art) => Promise<T>): Promise<T> {
  if (!isVideo) {
    return withPicture(path, (image, { autoOrient, format }) =>
      read({ image, ...autoOrient, isDrawing: format === 'svg' }))
  }
  const poster = (await import('../video/poster.ts')).fullSizePoster(path)
  return read({ image: imageOf(poster), width: poster.info.width, height: poster.info.height, isDrawing: false })
}
