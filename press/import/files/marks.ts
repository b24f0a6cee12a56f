// Gathers what a master says of its own timing: in its chunks, its tags and its name.
import { sortBy } from 'lodash-es'
import { beatsToSeconds } from '../../../core/album/bars.ts'
import { LIMITS } from '../../../core/album/limits.ts'
import { albumFileSchema } from '../../../core/album/schema.ts'
import type { Seconds } from '../../../core/units.ts'
import { type Marker, readLoopInfo } from '../../media/sound/file/loops.ts'
import { type Marks, usableMarks } from '../../media/timing/marks.ts'
import type { Tags } from './tags.ts'

const FIGURE = String.raw`(\d{2,3}(?:[.,]\d+)?)`
const NAMED_TEMPO = new RegExp(
  String.raw`(?<![\d.,])${FIGURE}[\s_-]?bpm(?![a-z])|(?<![a-z])(?:bpm|tempo)[\s_:=-]*${FIGURE}(?![\da-z])`, 'i')
/** "Song start" is the piece's, and "Vocal start" is not. */
const OF_PIECE = String.raw`(?:(?:loop|song|music|card|piece|track|first|1st)\s?)?`
const START = new RegExp(
  String.raw`^\W*${OF_PIECE}(?:start|begin\w*|beg|in|down\s?beat|bar\s?1|beat\s?1|1\.1\S*)(?: loop)?\W*$`, 'i')
const END = new RegExp(String.raw`^\W*${OF_PIECE}(?:end|out|tail(?: start)?|stop)(?: loop)?\W*$`, 'i')
const UNNAMED = /^(?:(?:marker|mark|cue|point|locator|region|loop)[\s#]*)*\d*$/i
const PICKUP = /pick\s?up|lead.?in|count.?in|pre.?roll|fade/i

/** A region of such a name is only a stretch of the piece. */
const SECTION = /^\W*(?:intro|verse|(?:pre.?)?chorus|bridge|solo|break|outro|ending|coda|tail)[\s\d]*$/i

type Ends = Pick<Marks, 'start' | 'end' | 'isLoose' | 'isRegion'>

const asBpm = (value?: number): number | undefined =>
  value ? albumFileSchema.shape.bpm.safeParse(Number(value.toFixed(3))).data : undefined

export function tempoIn(text: string): number | undefined {
  const figure = NAMED_TEMPO.exec(text)?.slice(1).find(Boolean)
  return asBpm(Number(figure?.replace(',', '.')))
}

/** Most markers name a verse or a slice. Only those count that say what they are, or that stand alone at the ends. */
function endsAmong(all: Marker[], frames: number, rate: number): Ends {
  const markers = sortBy(all.filter(({ name }) => !tempoIn(name) && !PICKUP.test(name)), 'at')
  const regions = markers.filter(({ length }) => length)
  if (regions.length === 1 && !SECTION.test(regions[0]!.name)) {
    const { at: start, length = 0 } = regions[0]!
    const end = start + length
    if (frames - end <= LIMITS.tailSeconds * rate) return { start, end, isLoose: true, isRegion: true }
  }
  const isNamed = (pattern: RegExp) => ({ name }: Marker): boolean => pattern.test(name.replaceAll('_', ' '))
  const bare = markers.length <= 2 ? markers.filter(isNamed(UNNAMED)) : []
  return {
    isLoose: bare.length > 0,
    start: (markers.find(isNamed(START)) ?? bare.find(({ at }) => at > 0 ? at < frames / 3 : bare.length > 1))?.at,
    end: (markers.findLast(isNamed(END)) ?? bare.findLast(({ at }) => at > frames / 2))?.at,
  }
}

/** A count of beats gives a tempo that is a hair off, since the file is a whole number of frames. */
function tempoOfBeats(beats: number, length: Seconds): number | undefined {
  const bpm = beats * 60 / length
  return asBpm(Math.abs(bpm - Math.round(bpm)) < 0.02 ? Math.round(bpm) : bpm)
}

export function readMarks(path: string, tags: Tags, frames: number, rate: number): Marks {
  const { bpm: stated, beats, beatsPerBar, loop, markers } = readLoopInfo(path)
  const length = frames / rate
  const bpm = asBpm(stated) ?? tags.bpm ?? markers.map(({ name }) => tempoIn(name)).find(Boolean)
    ?? (beats ? tempoOfBeats(beats, length) : undefined)
  const { start, end, isLoose, isRegion }: Ends = loop ?? tags.loop ?? endsAmong(markers, frames, rate)
  const inSeconds = (frame?: number): Seconds | undefined => frame === undefined ? undefined : frame / rate
  return usableMarks({
    bpm,
    isLoose,
    isRegion,
    beatsPerBar: beatsPerBar ? albumFileSchema.shape.beatsPerBar.safeParse(beatsPerBar).data : undefined,
    start: inSeconds(start),
    end: inSeconds(end),
    duration: beats && bpm ? beatsToSeconds(beats, { bpm }) : undefined,
  }, length)
}
