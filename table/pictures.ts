/** Settles once the picture in an element can be drawn, if it has one. It is false if that failed. */
export async function whenDrawable(parent: Element): Promise<boolean> {
  const image = parent.querySelector('img')
  if (!image) return true
  // Decoding also fails for want of memory, and when the browser changes its mind about the file.
  await image.decode().catch(() => image.complete || new Promise(resolve => image.onload = image.onerror = resolve))
  return image.naturalWidth > 0
}
