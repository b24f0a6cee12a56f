import { extname } from 'node:path'
import type { Bits, FileType, Wanted } from './plan.ts'
import { UsageError } from '../system/usage-error.ts'

/** As they were typed */
export interface RenderOptions {
  order: string
  out: string
  split?: boolean
  standalone?: boolean
  format?: string
  rate?: string
  bits?: string
  stereo?: boolean
  tags?: boolean
}

const TYPES: FileType[] = ['wav', 'flac']
const DEPTHS: Bits[] = [16, 24, 32]
const RATES = { lowest: 8000, highest: 384_000 }

const typeNamed = (name: string): FileType | undefined => TYPES.find(type => type === name.toLowerCase())

function readType(text: string): FileType {
  const type = typeNamed(text)
  if (!type) throw new UsageError(`--format must be wav or flac, not "${text}".`)
  return type
}

function readRate(text: string): number {
  const { lowest, highest } = RATES
  const rate = Number(text)
  if (/^\d+$/.test(text) && rate >= lowest && rate <= highest) return rate
  throw new UsageError(`--rate must be in whole Hz from ${lowest} to ${highest}, such as 44100, not "${text}".`)
}

function readBits(text: string): Bits {
  const bits = DEPTHS.find(depth => String(depth) === text)
  if (!bits) throw new UsageError(`--bits must be 16, 24 or 32, not "${text}".`)
  return bits
}

/** Refuses options that are wrong, or that contradict each other. */
export function readRenderOptions(options: RenderOptions): Wanted {
  const { out, stereo, standalone } = options
  const format = options.format === undefined ? undefined : readType(options.format)
  const rate = options.rate === undefined ? undefined : readRate(options.rate)
  const bits = options.bits === undefined ? undefined : readBits(options.bits)
  const split = options.split || standalone
  const ending = typeNamed(extname(out).slice(1))
  if (!split && !ending) {
    throw new UsageError(`--out must end in .wav or .flac, not "${out}". With --split, it is a folder.`)
  }
  if (split && ending) {
    const flag = standalone ? '--standalone' : '--split'
    throw new UsageError(`With ${flag}, --out is a folder, not a file such as "${out}".`)
  }
  if (format && ending && format !== ending) {
    throw new UsageError(`--format is ${format}, but --out ends in .${ending}. Change one, or leave --format out.`)
  }
  const type = format ?? ending
  if (type === 'flac' && bits === 32) throw new UsageError('FLAC holds at most 24 bits. Give --bits 24, or write WAV.')
  return { type, rate, bits, stereo, split, standalone }
}
