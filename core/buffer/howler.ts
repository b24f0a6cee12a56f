// All that the project knows of howler, private names included. Its version is pinned for that reason.
import { Howl, Howler } from 'howler'
import type { SoundFormat } from '../album/pressed.ts'
import { LoadError } from '../net/errors.ts'
import { SAMPLE_RATE } from '../units.ts'
import type { Data } from './chunks.ts'

interface HowlerSound {
  _node: GainNode & { bufferSource: AudioBufferSourceNode }
}

interface HowlInternals {
  _inactiveSound: () => HowlerSound
  _refreshBuffer: (sound: HowlerSound) => void
}

export interface Decoded {
  samples: AudioBuffer
  free: () => void
}

export const claimsToDecode = (format: SoundFormat): boolean => Howler.codecs(format)

const isChromium = (): boolean => 'userAgentData' in navigator

/** Howler has one context for all. This one only decodes, so no player's clock or volume hangs on it. */
function setUpHowler(): void {
  if (Howler.ctx) return
  // These would suspend the context, and replace it.
  Howler.autoSuspend = false
  Howler.autoUnlock = false
  const context = new OfflineAudioContext(2, 1, SAMPLE_RATE)
  Howler.ctx = context as BaseAudioContext as AudioContext
  Howler.masterGain = new GainNode(context)
  // Chromium keeps every Howl's nodes for as long as their context has yet to render. A finished one still decodes.
  if (isChromium()) void context.startRendering()
}

/** `Howl.play()` can only start "now", so the samples are taken out to be started on the audio clock. */
function takeSamples(howl: Howl): AudioBuffer {
  const internals = howl as unknown as HowlInternals
  const sound = internals._inactiveSound()
  internals._refreshBuffer(sound)
  const source = sound._node.bufferSource
  const samples = source.buffer as AudioBuffer
  source.buffer = null
  source.disconnect()
  sound._node.disconnect()
  return samples
}

let filesDecoded = 0

/**
 * Howler would fetch any other address, which takes longer and falls back to `<audio>` without a word.
 * It is numbered, since Howls of one address share their samples, and freeing one would silence the other.
 */
function dataUrlOf(file: Data, format: SoundFormat): string {
  const encode = (): string => btoa(Array.from(file, byte => String.fromCharCode(byte)).join(''))
  const base64 = 'toBase64' in Uint8Array.prototype ? file.toBase64() : encode()
  return `data:audio/${format}-${++filesDecoded};base64,${base64}`
}

/**
 * Chromium collects decoded sound only once 60 MB or so of it lie unused. It frees at once what is sent in a message
 * that nobody reads, though not what `ArrayBuffer.transfer` takes. A source that still plays it there has a reference
 * of its own. Other engines would copy it, or fall silent.
 */
function release(samples: AudioBuffer): void {
  if (!isChromium()) return
  const { port1, port2 } = new MessageChannel()
  const sides = Array.from({ length: samples.numberOfChannels }, (_, side) => samples.getChannelData(side).buffer)
  port1.postMessage(null, sides)
  for (const port of [port1, port2]) port.close()
}

/** Decodes a file into a Howl, which holds the sound until it is freed. */
export async function decodeWithHowl(file: Data, format: SoundFormat): Promise<Decoded> {
  setUpHowler()
  const howl = new Howl({ src: [dataUrlOf(file, format)], format: [format], preload: false })
  try {
    await new Promise((resolve, reject) => {
      howl.once('load', resolve).once('loaderror', (_, reason) => reject(new LoadError('damaged', `${reason}`))).load()
    })
    const samples = takeSamples(howl)
    return { samples, free: () => (howl.unload(), release(samples)) }
  }
  catch (error) {
    howl.unload()
    throw error
  }
}
