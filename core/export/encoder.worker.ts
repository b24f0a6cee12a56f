import { registerMp3Encoder } from '@mediabunny/mp3-encoder'
import {
  AudioSample, AudioSampleSource, type MetadataTags, Mp3OutputFormat, Output, Quality,
  StreamTarget, type StreamTargetChunk,
} from 'mediabunny'
import { type Frames, SAMPLE_RATE, toSeconds } from '../units.ts'
import { BITS_PER_SECOND } from './format.ts'
import type { Block } from './mix.ts'

export type Order = { type: 'start', tags: MetadataTags } | { type: 'encode', block: Block } | { type: 'finish' }
/** Each order is answered in its turn, by `done` or `failed`. */
export type Reply = StreamTargetChunk | { type: 'done' } | { type: 'failed', reason: string }

const CHUNK_BYTES = 2 ** 20

const reply = (message: Reply): void => self.postMessage(message)

// No browser has an MP3 encoder of its own.
registerMp3Encoder()
const source = new AudioSampleSource({ codec: 'mp3', quality: new Quality({ bitrate: BITS_PER_SECOND }) })
const output = new Output({
  format: new Mp3OutputFormat(),
  target: new StreamTarget(new WritableStream({ write: reply }), { chunked: true, chunkSize: CHUNK_BYTES }),
})
output.addAudioTrack(source)
let encoded: Frames = 0

async function encode([left, right]: Block): Promise<void> {
  const data = new Float32Array(2 * left.length)
  data.set(left)
  data.set(right, left.length)
  const sampleRate = SAMPLE_RATE
  const timestamp = toSeconds(encoded)
  const sample = new AudioSample({ data, format: 'f32-planar', numberOfChannels: 2, sampleRate, timestamp })
  encoded += left.length
  await source.add(sample)
  sample.close()
}

function carryOut(order: Order): Promise<void> {
  if (order.type === 'encode') return encode(order.block)
  if (order.type === 'finish') return output.finalize()
  output.setMetadataTags(order.tags)
  return output.start()
}

let queue = Promise.resolve()
self.onmessage = ({ data }: MessageEvent<Order>) => {
  queue = queue.then(() => carryOut(data))
    .then(() => reply({ type: 'done' }), error => reply({ type: 'failed', reason: String(error) }))
}
