// All that the project knows of howler, private names included. Its version is pinned for that reason.
import { Howl, Howler } from 'howler'
import type { SoundFormat } from '../album/pressed.ts'
import { LoadError } from './fault.ts'
import { CONTEXT_OPTIONS } from './stage.ts'

interface HowlerSound {
  _node: GainNode & { bufferSource?: AudioBufferSourceNode }
}

interface HowlInternals {
  _inactiveSound: () => HowlerSound
  _refreshBuffer: (sound: HowlerSound) => void
}

export interface Decoded {
  buffer: AudioBuffer
  free: () => void
}

/** Returns howler's master gain, in a context that runs at the published files' own rate. */
export function openOutput(context?: AudioContext): GainNode {
  if (!Howler.ctx) {
    // The first would stop the clock after 30 s, blind to our nodes. The second would replace the context.
    Howler.autoSuspend = false
    Howler.autoUnlock = false
    Howler.ctx = context ?? new AudioContext(CONTEXT_OPTIONS)
    Howler.masterGain = new GainNode(Howler.ctx)
    Howler.masterGain.connect(Howler.ctx.destination)
  }
  return Howler.masterGain
}

export const mayDecode = (format: SoundFormat): boolean => Howler.codecs(format)

/** `Howl.play()` can only start "now", so the buffer is taken out to be started on the audio clock. */
function takeBuffer(howl: Howl): AudioBuffer {
  const internals = howl as unknown as HowlInternals
  const sound = internals._inactiveSound()
  internals._refreshBuffer(sound)
  const source = sound._node.bufferSource!
  const buffer = source.buffer!
  source.buffer = null
  source.disconnect()
  sound._node.disconnect()
  return buffer
}

/** Decodes a file into a Howl, which holds the sound until it is freed. */
export async function decodeWithHowl(file: Blob, format: SoundFormat): Promise<Decoded> {
  const url = URL.createObjectURL(file)
  const howl = new Howl({ src: [url], format: [format], preload: false })
  try {
    await new Promise((resolve, reject) => {
      howl.once('load', resolve).once('loaderror', (_, reason) => reject(new LoadError('damaged', String(reason)))).load()
    })
    return { buffer: takeBuffer(howl), free: () => howl.unload() }
  }
  catch (error) {
    howl.unload()
    throw error
  }
  finally {
    URL.revokeObjectURL(url)
  }
}
