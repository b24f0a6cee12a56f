/**
 * Frees a block at once, if this piece is its end. Nothing may read any piece of it afterwards.
 * Left to the collector, blocks cost a full collection for every 30 MB, which is a quarter of a rendering's work.
 */
export function release({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
  const isEnd = byteOffset + byteLength === buffer.byteLength
  // Node cuts unrelated small buffers from one pool.
  const isOwn = buffer.byteLength > Buffer.poolSize
  if (isEnd && isOwn) (buffer as ArrayBuffer).transfer(0)
}
