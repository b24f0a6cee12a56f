import { PADDING_FRAMES, type Rendition } from '../../core/album/pressed.ts'
import { SAMPLE_RATE } from '../../core/units.ts'
import type { Encoding } from './sound/encode.ts'
import type { VideoEncoding } from './video/encode.ts'

// These are part of every cache key. Raise `revision` when the same settings come to give other files.

/** With no bit reservoir a frame borrows nothing from those before it, so any decoder can start at any chunk. */
const NO_RESERVOIR = { reservoir: '0' }

export const SOUND_SETTINGS = {
  revision: 9,
  rate: SAMPLE_RATE,
  padding: PADDING_FRAMES,
  encodings: {
    opus: { codec: 'libopus', container: 'ogg', bitsPerSecond: 128_000, options: { compression_level: '10' } },
    // At a constant rate LAME turns the sound down by 3%, which is more error than all its coding.
    mp3: { codec: 'libmp3lame', container: 'mp3', quality: 2, options: { compression_level: '5', ...NO_RESERVOIR } },
    // At a constant rate, since a variable one can double, and this one must fit a slow link.
    // More effort adds under 1 dB here, and may pick a speech mode, whose decoder settles slowly after a run-in.
    opusLow: {
      codec: 'libopus', container: 'ogg', bitsPerSecond: 48_000, options: { compression_level: '5', vbr: 'off' },
    },
    // The gain undoes LAME's own, so that a change of rate in mid-card is no step in level.
    // More effort takes nearly twice as long, and has no bits to spare here: its error is no smaller.
    mp3Low: {
      codec: 'libmp3lame', container: 'mp3', bitsPerSecond: 64_000, gain: 1 / 0.95,
      options: { compression_level: '7', ...NO_RESERVOIR },
    },
  } satisfies Record<Rendition, Encoding>,
}

export const PICTURE_SETTINGS = {
  revision: 4,
  /** A row of the queue, a tile of the gallery, the card on a phone, and the card on a large screen */
  widths: [160, 320, 540, 840],
  /** Height over width, past which a picture is made narrower instead. */
  tallest: 2,
  webp: { quality: 78, effort: 2 },
}

export const AVIF_SETTINGS = {
  revision: 1,
  /** A narrower picture saves too few bytes to be worth a file. */
  narrowest: 400,
  avif: { quality: 45, chromaSubsampling: '4:2:0' },
  /** More effort saves a further quarter, in four times as long. Only the first paint is worth that. */
  effort: { card: 0, deckBack: 3 },
  /** An AVIF is kept only if it saves this share of the WebP's size, and this many bytes. */
  leastSaving: { share: 0.2, bytes: 2000 },
}

/** The deck's back, small enough to travel in the HTML */
export const PLACEHOLDER_SETTINGS = { revision: 3, width: 120, avif: { quality: 30, effort: 4 } }

export const VIDEO_SETTINGS = {
  revision: 2,
  widest: 720,
  fastestRate: 30,
  /** How far in to look for a poster, when a video opens on a blank. */
  posterSeconds: 5,
  // Both aim at a quality, under a ceiling on the bit rate.
  encodings: {
    mp4: {
      codec: 'libx264',
      container: 'mp4',
      options: { preset: 'veryfast', crf: '25', maxrate: '1200k', bufsize: '2400k' },
    },
    webm: {
      codec: 'libvpx-vp9',
      container: 'webm',
      options: { 'deadline': 'realtime', 'cpu-used': '7', 'lag-in-frames': '0', 'crf': '34', 'b': '1000k' },
    },
  } satisfies Record<string, VideoEncoding>,
}

/** For the editor. A column of its waveform is this long, in seconds. */
export const WAVEFORM_SETTINGS = { revision: 1, column: 0.0005 }
