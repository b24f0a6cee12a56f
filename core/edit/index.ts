// What only the editor's pages use. No built site has any of it.
export { CENTRE, cropOf, type Focus } from '../album/face.ts'
export {
  type CardTiming, describeTiming, isSameTiming, keysBetween, type KeyValue, lengthValue, seconds, spellLength,
} from '../album/lengths.ts'
export { BLEED, type Box, CARD_SIZES, inset, type Size, type SizeName } from '../album/paper.ts'
export type { Activity } from '../preview.ts'
export type { Command, KeyPath, Outcome, Refusal } from './commands.ts'
export {
  FINE_STEP, type Handle, moveHandle, nextLine, playedTiming, rangeOf, stepOf, type TimedMaster,
} from './handles.ts'
export { JoinLoop, type JoinSide, type LoopSettings } from './join-loop.ts'
export { formatLrc, isHeading, lrcTime, withLineAt } from './line-times.ts'
export { reworded } from './reword.ts'
export { type GridLine, gridLines, spanOf, type Stretch, within, withMargins, zoomed } from './ruler.ts'
export {
  commandFor, fileAt, followed, indexAfter, isAt, isInFile, isStale, NEW_ITEM, savedAt, type Spot, type Unsaved,
  WHOLE_DECK,
} from './unsaved.ts'
export type { CardView, EditorView, Field, FileView, Forms, ImportView, MediaView, ProblemView } from './view.ts'
export { levelsBetween, unpackWaveform, type Waveform } from './waveform.ts'
