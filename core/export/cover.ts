import { download } from '../sound/download.ts'

/** The square in the middle of the album's link preview, as a JPEG. A recording does without one that will not load. */
export async function loadCover(previewUrl: string, signal: AbortSignal): Promise<Uint8Array | undefined> {
  try {
    const preview = await createImageBitmap(await download(previewUrl, { signal }))
    const canvas = new OffscreenCanvas(preview.height, preview.height)
    canvas.getContext('2d')!.drawImage(preview, Math.round((canvas.width - preview.width) / 2), 0)
    preview.close()
    const cover = await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.9 })
    return new Uint8Array(await cover.arrayBuffer())
  }
  catch (error) {
    signal.throwIfAborted()
    console.warn('The recording gets no cover.', error)
  }
}
