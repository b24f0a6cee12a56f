// The tempo, beats, loop points and markers that DAWs and samplers write into WAV, AIFF and CAF files.
import { range } from 'lodash-es'
import type { Bytes } from '../../../../core/units.ts'
import { FileBytes } from '../../../system/file-bytes.ts'
import { type Container, containerOf } from './containers.ts'

/** Places are in the file's own frames. */
export interface Marker {
  at: number
  /** Of a region */
  length?: number
  name: string
}

interface LoopInfo {
  bpm?: number
  beats?: number
  beatsPerBar?: number
  loop?: { start: number, end: number }
  markers: Marker[]
}

/** The bodies of the chunks of one name */
type Bodies = (name: string) => Buffer[]

const LARGEST_CHUNK: Bytes = 1 << 20
const ACID_ONE_SHOT = 1
const APPLE_ONE_SHOT = 2
const CUE_POINT: Bytes = 24

/** A bar is counted in the quarter notes of a DAW's tempo. */
const quartersIn = (count: number, unit: number): number => count * 4 / unit

const textOf = (bytes: Buffer): string => bytes.toString('latin1').replace(/\0.*/s, '')

/** What a LIST chunk says of each cue point: its `labl` and its `ltxt` */
function* notesOnCues(list: Buffer): Generator<{ kind: string, id: number, body: Buffer }> {
  for (let at = 4; list.toString('latin1', 0, 4) === 'adtl' && at + 12 <= list.length;) {
    const size = list.readUInt32LE(at + 4)
    const kind = list.toString('latin1', at, at + 4)
    yield { kind, id: list.readUInt32LE(at + 8), body: list.subarray(at + 12, at + 8 + size) }
    at += 8 + size + size % 2
  }
}

function waveMarkers(bodies: Bodies): Marker[] {
  const notes = bodies('LIST').flatMap(list => [...notesOnCues(list)])
  return bodies('cue ').flatMap(cues => range(4, cues.length - CUE_POINT + 1, CUE_POINT).map((at) => {
    const noteOf = (wanted: string): Buffer | undefined =>
      notes.find(({ kind, id }) => kind === wanted && id === cues.readUInt32LE(at))?.body
    const region = noteOf('ltxt')
    return {
      at: cues.readUInt32LE(at + 20) || cues.readUInt32LE(at + 4),
      length: region && region.length >= 4 ? region.readUInt32LE(0) : undefined,
      name: textOf(noteOf('labl') ?? Buffer.alloc(0)),
    }
  }))
}

function readWave(bodies: Bodies): LoopInfo {
  const acid = bodies('acid').find(body => body.length >= 24 && !(body[0]! & ACID_ONE_SHOT))
  const sampler = bodies('smpl').find(body => body.length >= 60 && body.readUInt32LE(28) > 0)
  return {
    bpm: acid?.readFloatLE(20),
    beats: acid?.readUInt32LE(12),
    beatsPerBar: acid && quartersIn(acid.readUInt16LE(18), acid.readUInt16LE(16)),
    // The last frame of the loop is given, not the one after it.
    loop: sampler && { start: sampler.readUInt32LE(44), end: sampler.readUInt32LE(48) + 1 },
    markers: waveMarkers(bodies),
  }
}

function aiffMarkers(body: Buffer): Map<number, Marker> {
  const markers = new Map<number, Marker>()
  for (let at = 2; at + 7 <= body.length; at += 6 + 2 * Math.ceil((1 + body[at + 6]!) / 2)) {
    const name = body.toString('latin1', at + 7, at + 7 + body[at + 6]!)
    markers.set(body.readUInt16BE(at), { at: body.readUInt32BE(at + 2), name })
  }
  return markers
}

function readAiff(bodies: Bodies): LoopInfo {
  const markers = aiffMarkers(bodies('MARK')[0] ?? Buffer.alloc(0))
  const instrument = bodies('INST').find(body => body.length >= 14 && body.readUInt16BE(8) > 0)
  const start = instrument && markers.get(instrument.readUInt16BE(10))
  const end = instrument && markers.get(instrument.readUInt16BE(12))
  const appleLoop = bodies('basc').find(body => body.length >= 18 && body.readUInt16BE(16) !== APPLE_ONE_SHOT)
  return {
    beats: appleLoop?.readUInt32BE(4),
    beatsPerBar: appleLoop && quartersIn(appleLoop.readUInt16BE(12), appleLoop.readUInt16BE(14)),
    loop: start && end && { start: start.at, end: end.at },
    markers: [...markers.values()],
  }
}

/** An Apple Loop in a CAF file has pairs of texts, each ended by a zero. */
function readCaf(bodies: Bodies): LoopInfo {
  const text = [...bodies('uuid'), ...bodies('info')].map(body => body.toString('latin1')).join('\0')
  const [, count, unit] = /time signature\0(\d+)\/(\d+)/.exec(text) ?? []
  return {
    beats: Number(/beat count\0(\d+)/.exec(text)?.[1]) || undefined,
    beatsPerBar: quartersIn(Number(count), Number(unit)),
    markers: [],
  }
}

const READERS: Record<Container['family'], (bodies: Bodies) => LoopInfo> = {
  wave: readWave, aiff: readAiff, caf: readCaf,
}

/** The figures are as the file gives them, and may be nonsense. */
export function readLoopInfo(path: string): LoopInfo {
  using file = new FileBytes(path)
  const container = containerOf(file)
  if (!container) return { markers: [] }
  const chunks = container.chunks.filter(({ size }) => size <= LARGEST_CHUNK)
  const bodies: Bodies = wanted =>
    chunks.filter(({ name }) => name === wanted).map(({ body, size }) => file.read(body, size))
  return READERS[container.family](bodies)
}
