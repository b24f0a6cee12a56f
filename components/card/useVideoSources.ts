import { onScopeDispose, type Ref, shallowRef } from 'vue'
import type { Video } from '../../core/index.ts'

export interface VideoSource {
  src: string
  type: string
}

const TYPES = { mp4: 'video/mp4; codecs=avc1.64001f', webm: 'video/webm' }
/** In bytes. A copy is held in memory, so a longer video keeps its poster. */
const LARGEST_COPY = 20_000_000

/** True once the host has answered a range as asked */
let hostHasRanges = false

/** Counts as it reads, since a host need not tell the length. */
function readCopy(body: ReadableStream<Uint8Array>, type: string): Promise<Blob> {
  let bytes = 0
  const limited = body.pipeThrough(new TransformStream({
    transform(chunk, stream) {
      bytes += chunk.length
      if (bytes > LARGEST_COPY) throw new RangeError('The video is too large to hold.')
      stream.enqueue(chunk)
    },
  }))
  return new Response(limited, { headers: { 'Content-Type': type } }).blob()
}

/** Where a host ignores Range, a video cannot seek, and Safari will not play it at all. There it plays from a copy. */
export function useVideoSources(video: Video, baseUrl: string): Readonly<Ref<VideoSource[]>> {
  const onHost = (['mp4', 'webm'] as const).map(format => ({ src: baseUrl + video[format], type: TYPES[format] }))
  const sources = shallowRef(hostHasRanges ? onHost : [])
  const life = new AbortController()
  onScopeDispose(() => life.abort())

  async function ask(): Promise<void> {
    const { src, type } = onHost.find(({ type }) => document.createElement('video').canPlayType(type)) ?? onHost[0]!
    const reply = await fetch(src, { headers: { Range: 'bytes=0-1' }, signal: life.signal, priority: 'low' })
    hostHasRanges = reply.status === 206
    if (hostHasRanges) sources.value = onHost
    const isTooLarge = Number(reply.headers.get('Content-Length')) > LARGEST_COPY
    if (reply.status !== 200 || isTooLarge || !reply.body) return reply.body?.cancel()
    const copy = URL.createObjectURL(await readCopy(reply.body, type))
    life.signal.addEventListener('abort', () => URL.revokeObjectURL(copy))
    sources.value = [{ src: copy, type }]
  }

  // The poster stays if this fails.
  if (!hostHasRanges) ask().catch(() => {})
  return sources
}
