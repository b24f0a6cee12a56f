import { constants, copyFile, mkdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { mapValues } from 'lodash-es'
import type { Picture, Video } from '../../../core/album/pressed.ts'
import type { CacheEntry } from '../../system/cache.ts'
import { hashValue } from '../../system/hash.ts'
import { asciiName } from '../../system/ascii-name.ts'

export const MEDIA_FOLDER = 'media'

/** The files that a site publishes, each named by its content so that it can be cached for ever. */
export class Media {
  readonly #sources = new Map<string, string>()

  /** The published name keeps all that follows the first dot of the file's own. */
  addFile(label: string, entry: CacheEntry<unknown>, file: string, hash: string = entry.files[file]!.hash): string {
    const published = `${MEDIA_FOLDER}/${asciiName(label)}.${hash.slice(0, 10)}${file.slice(file.indexOf('.'))}`
    this.#sources.set(published, join(entry.folder, file))
    return published
  }

  /** They share one name, so that an album's outline has to give only that. */
  addSound<Files extends Record<string, string>>(label: string, entry: CacheEntry<unknown>, files: Files): Files {
    const hash = hashValue(Object.values(files).map(file => entry.files[file]!.hash))
    return mapValues(files, file => this.addFile(label, entry, file, hash)) as Files
  }

  addPicture(label: string, entry: CacheEntry<unknown>, picture: Picture): Picture {
    const sizes = picture.sizes.map(({ width, file }) =>
      ({ width, file: this.addFile(`${label}-${width}`, entry, file) }))
    return { ...picture, sizes }
  }

  addVideo(label: string, entry: CacheEntry<unknown>, { length, mp4, webm }: Video): Video {
    return { length, mp4: this.addFile(label, entry, mp4), webm: this.addFile(label, entry, webm) }
  }

  /** Where a published file lies in the cache */
  sourceOf(published: string): string | undefined {
    return this.#sources.get(published)
  }

  async copyTo(siteDir: string, signal?: AbortSignal): Promise<void> {
    for (const [published, source] of this.#sources) {
      signal?.throwIfAborted()
      const target = join(siteDir, published)
      await mkdir(dirname(target), { recursive: true })
      await copyFile(source, target, constants.COPYFILE_FICLONE)
    }
  }
}
