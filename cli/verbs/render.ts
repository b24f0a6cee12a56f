import { formatTime } from '../../core/time.ts'
import { type Format, SAMPLE_BYTES } from '../../press/media/sound/samples.ts'
import { DEPTHS, fileTypeNamed, RATES, type RenderOptions } from '../../press/render/options.ts'
import { renderOrder } from '../../press/render/render-order.ts'
import { describeProblem } from '../../press/system/problems.ts'
import { UsageError } from '../../press/system/usage-error.ts'
import { counted } from '../../press/system/words.ts'
import { showingProgress } from '../progress.ts'

type Typed = 'format' | 'rate' | 'bits'
type Flags = Omit<RenderOptions, Typed> & Partial<Record<Typed, string>>

function parseFormat(text: string): RenderOptions['format'] {
  const type = fileTypeNamed(text)
  if (!type) throw new UsageError(`--format must be wav or flac, not "${text}".`)
  return type
}

function parseRate(text: string): number {
  const { lowest, highest } = RATES
  const rate = Number(text)
  if (/^\d+$/.test(text) && rate >= lowest && rate <= highest) return rate
  throw new UsageError(`--rate must be in whole Hz from ${lowest} to ${highest}, such as 44100, not "${text}".`)
}

function parseBits(text: string): RenderOptions['bits'] {
  const bits = DEPTHS.find(depth => String(depth) === text)
  if (!bits) throw new UsageError(`--bits must be 16, 24 or 32, not "${text}".`)
  return bits
}

function parseFlags({ format, rate, bits, ...others }: Flags): RenderOptions {
  const options: RenderOptions = others
  if (format !== undefined) options.format = parseFormat(format)
  if (rate !== undefined) options.rate = parseRate(rate)
  if (bits !== undefined) options.bits = parseBits(bits)
  return options
}

function describeFormat({ rate, channels, encoding }: Format): string {
  const depth = encoding === 'float32' ? '32-bit float' : `${8 * SAMPLE_BYTES[encoding]}-bit`
  return `${rate / 1000} kHz in ${depth} ${channels > 1 ? 'stereo' : 'mono'}`
}

export async function render(albumDir: string, flags: Flags): Promise<void> {
  const options = parseFlags(flags)
  const rendered = await showingProgress(task => renderOrder(albumDir, options, task))
  const { title, cards, length, format, paths, warnings } = rendered
  for (const warning of warnings) console.warn(describeProblem(warning))
  const details = `${counted(cards, 'card')}, ${formatTime(length)}, at ${describeFormat(format)}`
  console.log(`"${title}", ${details}, is in ${paths.join(' and ')}`)
}
