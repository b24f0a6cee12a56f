// Reads ID3's synchronised lyrics, the frame SYLT.
import { sortBy } from 'lodash-es'
import type { Bytes, Seconds } from '../../../../core/units.ts'
import type { FileBytes } from '../../../system/file-bytes.ts'
import { id3Frames } from './id3.ts'

export interface TimedText {
  text: string
  at: Seconds
}

/** The text's encoding, its language, the unit of its times, and what it is */
const HEADER: Bytes = 6
const TIME: Bytes = 4
const [LATIN, UTF_16, UTF_16_BIG] = [0, 1, 2]
const IN_MPEG_FRAMES = 1
/** Lyrics, a transcription, and "other", which some programs always write. The rest are chords, events and the like. */
const SUNG_CONTENTS = [1, 2, 0]

const mpegFrameAt = (rate: number): Seconds => (rate < 32_000 ? 576 : 1152) / rate

function entriesIn(frame: Buffer, rate: number): TimedText[] {
  const encoding = frame[0]!
  const unit = frame[4] === IN_MPEG_FRAMES ? mpegFrameAt(rate) : 0.001
  const letter = encoding === UTF_16 || encoding === UTF_16_BIG ? 2 : 1
  // Some programs mark the order of the bytes only in the first text.
  let isBigEndian = encoding === UTF_16_BIG
  let place = HEADER
  function nextText(): string {
    const start = place
    while (place + letter <= frame.length && frame.readUIntBE(place, letter)) place += letter
    const bytes = frame.subarray(start, place)
    place += letter
    if (letter === 1) return bytes.toString(encoding === LATIN ? 'latin1' : 'utf8')
    const mark = bytes.toString('hex', 0, 2)
    if (mark === 'feff' || mark === 'fffe') isBigEndian = mark === 'feff'
    return new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le').decode(bytes)
  }

  // The first text describes the frame.
  nextText()
  const entries: TimedText[] = []
  for (let text = nextText(); place + TIME <= frame.length; text = nextText()) {
    entries.push({ text, at: frame.readUInt32BE(place) * unit })
    place += TIME
  }
  return entries
}

/** Of several, such as translations, the first that holds lyrics. Latin-1 text may be in another code page. */
export function readSyncedText(file: FileBytes, rate: number): TimedText[] {
  const frames = id3Frames(file, ['SYLT', 'SLT']).filter(frame => SUNG_CONTENTS.includes(frame[5]!))
  const ranked = sortBy(frames, frame => SUNG_CONTENTS.indexOf(frame[5]!))
  return ranked.map(frame => entriesIn(frame, rate)).find(entries => entries.length) ?? []
}
