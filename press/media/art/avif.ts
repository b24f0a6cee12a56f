// AVIF is slow to encode, so this is a job of its own, which the live preview does without.
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Focus } from '../../../core/album/face.ts'
import { AVIF_SETTINGS } from '../settings.ts'
import { imageOf } from './pixels.ts'
import { readPixels } from './press.ts'

interface AvifJob {
  /** The size of the WebP at each width */
  webpBytes: Record<number, number>
  effort: number
  focus?: Focus
}

/** Gives the file for each width at which an AVIF pays. */
export async function pressAvif(folder: string, path: string, job: AvifJob): Promise<Record<number, string>> {
  const { webpBytes, effort, focus } = job
  const { narrowest, avif, leastSaving } = AVIF_SETTINGS
  const pixels = await readPixels(path, focus)
  const files: Record<number, string> = {}
  for (const [width, bytes] of Object.entries(webpBytes)) {
    if (Number(width) < narrowest || bytes < leastSaving.bytes) continue
    const encoded = await imageOf(pixels).resize(Number(width)).avif({ ...avif, effort }).toBuffer()
    if (bytes - encoded.length < Math.max(leastSaving.bytes, leastSaving.share * bytes)) continue
    files[Number(width)] = `${width}.avif`
    await writeFile(join(folder, `${width}.avif`), encoded)
  }
  return files
}
