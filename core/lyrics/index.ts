// Lyrics in time. The page loads this only when they are opened.
export type { LyricLine } from '../album/lyrics.ts'
export { fetchLyrics, goToLine, linesOfNotes } from './lines.ts'
export { findSinging, type Singing } from './singing.ts'
