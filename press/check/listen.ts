// One pass over a card as it is played, which holds only the seconds at each end that can overlap another card.
import { clamp, mean } from 'lodash-es'
import { type Frames, SAMPLE_RATE, type Seconds } from '../../core/units.ts'
import { GATE_LUFS, Meter, MOMENT_STEP, WARM_UP_STEPS } from '../media/loudness.ts'
import { interleaved } from '../media/sound/samples.ts'
import { type Block, placed, silentBlock } from '../media/sound/sound.ts'
import { type Read, type Silence, SilenceFinder } from './edges.ts'
import { inStereo, LONGEST_PICKUP, LONGEST_TAIL, type Played } from './played.ts'

/** In LUFS */
export type Loudness = Record<'whole' | 'head' | 'end', number>

interface Listened {
  /** These two are of the music, without its pickup and its tail. */
  loudness: Loudness
  silence?: Silence
  readEnds: Read
}

/** Long enough to span the rests in a bar */
const LOUDNESS_EDGE: Seconds = 2

/** Keeps one stretch of the blocks that go by. */
class Excerpt {
  readonly from: Frames
  readonly #stereo: Block

  constructor(from: Frames, until: Frames) {
    this.from = from
    this.#stereo = silentBlock(2, until - from)
  }

  add(block: Block, at: Frames): void {
    const until = this.from + this.#stereo[0]!.length
    const start = clamp(at, this.from, until)
    for (const [side, channel] of cut(block, start - at, until - at).entries()) {
      this.#stereo[side]!.set(channel, start - this.from)
    }
  }

  read(from: Frames, until: Frames): Block {
    return cut(this.#stereo, from - this.from, until - this.from)
  }
}

function cut(block: Block, from: Frames, until: Frames): Block {
  return block.map(channel => channel.subarray(Math.max(0, from), Math.max(0, until)))
}

function loudnessOf(moments: number[], whole: number = GATE_LUFS): Loudness {
  function average(levels: number[]): number {
    const power = mean(levels.map(lufs => 10 ** (lufs / 10)))
    return Math.max(GATE_LUFS, 10 * Math.log10(power))
  }
  const count = LOUDNESS_EDGE / MOMENT_STEP - WARM_UP_STEPS
  return { whole, head: average(moments.slice(0, count)), end: average(moments.slice(-count)) }
}

export async function listen({ sound, downbeat, join }: Played): Promise<Listened> {
  const opening = new Excerpt(0, Math.min(sound.frames, downbeat + LONGEST_TAIL))
  const closing = new Excerpt(Math.max(0, join - LONGEST_PICKUP), sound.frames)
  const silenceFinder = new SilenceFinder()
  await using meter = new Meter({ rate: SAMPLE_RATE, channels: 2 }, 'moments')
  for (const { at, planes } of placed(sound.blocks(), 0)) {
    const block = inStereo(planes)
    opening.add(block, at)
    closing.add(block, at)
    const music = cut(block, downbeat - at, join - at)
    if (!music[0]!.length) continue
    silenceFinder.add(music)
    await meter.write(interleaved(music))
  }
  const { loudness } = await meter.finish()
  return {
    loudness: loudnessOf(meter.moments, loudness),
    silence: silenceFinder.finish(() => sound.blocks(downbeat, join)),
    readEnds: (from, until) => (Math.max(0, from) >= closing.from ? closing : opening).read(from, until),
  }
}
