import { fetchBlob } from '../net/fetcher.ts'

/** The square in the middle of the album's link preview, as a JPEG. A recording can do without it. */
export async function loadCover(previewUrl: string, signal: AbortSignal): Promise<Uint8Array | undefined> {
  try {
    const preview = await createImageBitmap(await fetchBlob(previewUrl, { signal }))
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
