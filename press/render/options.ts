import { extname } from 'node:path'
import { UsageError } from '../system/usage-error.ts'

const FILE_TYPES = ['wav', 'flac'] as const
export const DEPTHS = [16, 24, 32] as const
/** In Hz */
export const RATES = { lowest: 8000, highest: 384_000 }

export type FileType = typeof FILE_TYPES[number]

/** Where nothing is asked for, the sound follows the masters. */
export interface SoundOptions {
  format?: FileType
  rate?: number
  bits?: typeof DEPTHS[number]
  stereo?: boolean
  /** A file for each card */
  split?: boolean
  /** As `split`, but each track is whole, with nothing of its neighbours. */
  standalone?: boolean
}

export interface RenderOptions extends SoundOptions {
  /** The slug of one of the album's orders, or a link from Share */
  order: string
  /** A file, or a folder for tracks */
  out: string
  /** True unless it is given */
  tags?: boolean
}

export const fileTypeNamed = (name: string): FileType | undefined =>
  FILE_TYPES.find(type => type === name.toLowerCase())

/** Fills in what follows from `out` and `standalone`, and refuses options that contradict each other. */
export function settleOptions(options: RenderOptions): RenderOptions {
  const { out, standalone } = options
  const split = options.split || standalone
  const ending = fileTypeNamed(extname(out).slice(1))
  const format = options.format ?? ending
  if (!split && !ending) {
    throw new UsageError(`--out must end in .wav or .flac, not "${out}". With --split, it is a folder.`)
  }
  if (split && ending) {
    const flag = standalone ? '--standalone' : '--split'
    throw new UsageError(`With ${flag}, --out is a folder, not a file such as "${out}".`)
  }
  if (ending && format !== ending) {
    throw new UsageError(`--format is ${format}, but --out ends in .${ending}. Change one, or leave --format out.`)
  }
  if (format === 'flac' && options.bits === 32) {
    throw new UsageError('FLAC holds at most 24 bits. Give --bits 24, or write WAV.')
  }
  return { ...options, format, split }
}
