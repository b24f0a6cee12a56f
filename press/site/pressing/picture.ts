import { join } from 'node:path'
import { CENTRE, type Focus } from '../../../core/album/face.ts'
import type { Picture } from '../../../core/album/pressed.ts'
import type { CacheEntry } from '../../system/cache.ts'
import type { AlbumPath } from '../../album/read/folder.ts'
import { AVIF_SETTINGS } from '../../media/settings.ts'
import type { Tools } from './tools.ts'

interface ArtOptions {
  effort?: number
  /** Crops the picture to the card. */
  focus?: Focus
}

async function pressSizes(tools: Tools, label: string, path: string, options: ArtOptions): Promise<Picture> {
  const { effort = AVIF_SETTINGS.effort.card, focus } = options
  const { jobs, cache, media, isLive } = tools
  const webp = await jobs.press(cache, 'picture', path, focus)
  const picture = media.addPicture(label, webp, webp.result)
  if (isLive) return picture
  const webpBytes = Object.fromEntries(webp.result.sizes.map(({ width, file }) => [width, webp.files[file]!.bytes]))
  const avif = await jobs.press(cache, 'avif', path, { webpBytes, effort, focus })
  const sizes = picture.sizes.map((size) => {
    const file = avif.result[size.width]
    return file ? { ...size, avif: media.addFile(`${label}-${size.width}`, avif, file) } : size
  })
  return { ...picture, sizes }
}

export async function pressArt(
  tools: Tools, label: string, art?: AlbumPath, options: ArtOptions = {},
): Promise<Picture | undefined> {
  return art && tools.report.attempt({ file: art.file }, () => pressSizes(tools, label, art.path, options))
}

/** The first paint shows it, so it has a placeholder. */
export async function pressDeckBack(
  tools: Tools, art?: AlbumPath, focus: Focus = CENTRE,
): Promise<Picture | undefined> {
  const picture = await pressArt(tools, 'back', art, { effort: AVIF_SETTINGS.effort.deckBack, focus })
  if (!art || !picture) return picture
  const { result } = await tools.jobs.press(tools.cache, 'placeholder', art.path, focus)
  return { ...picture, ...result }
}

/** Where a picture's largest size lies in the cache */
export const largestFileOf = ({ folder, result }: CacheEntry<Picture>): string =>
  join(folder, result.sizes.at(-1)!.file)
