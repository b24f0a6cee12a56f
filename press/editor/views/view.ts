// Puts all that is known of an album folder into the editor's view of it.
import { attempt, isError, pick, sortBy, uniqBy, uniqWith } from 'lodash-es'
import { isSameTiming, keysBetween } from '../../../core/album/lengths.ts'
import type { CardView, EditorView, MediaView, ProblemView } from '../../../core/edit/view.ts'
import { slugOf } from '../../album/change/slug.ts'
import { CARDS_FOLDER } from '../../album/layout.ts'
import { pageName } from '../../album/page-names.ts'
import type { AlbumPath } from '../../album/read/folder.ts'
import type { JsonFile } from '../../album/read/keys/fields.ts'
import type { CardSource } from '../../album/read/source.ts'
import type { Inspection } from '../../check/inspect.ts'
import { type Ledger, readLedger, titleOfFolder } from '../../import/index.ts'
import { stampOf } from '../../system/hash.ts'
import type { Problem } from '../../system/problems.ts'
import { type AlbumState, cardsByFile, keyOfProblem, lacksAlbumFile } from '../album-state.ts'
import { blockOfFile, blockOfTempo, blockOfTiming } from '../commands/blocks.ts'
import { versionOfLyrics } from '../commands/lyrics.ts'
import { valuesOf } from '../commands/target.ts'
import { recordFinder } from '../commands/trust.ts'
import { sentenceFor } from '../wording.ts'
import { type Guess, guessOf } from './guesses.ts'

type AlbumView = Pick<EditorView, 'album' | 'cards' | 'problems' | 'guessedAtOtherTempo'>

export interface Knowledge {
  state: AlbumState
  /** What the press found */
  problems: Problem[]
  inspection?: Inspection
}

/** A damaged record is `import`'s to tell of. */
const NO_LEDGER: Ledger = { version: 1, cards: [] }

const LEVELS = ['error', 'doubt', 'warning']

function mediaView(media?: AlbumPath): MediaView | undefined {
  if (!media) return undefined
  const stamp = attempt(() => stampOf(media.path))
  return { file: media.file, version: isError(stamp) ? '' : stamp }
}

function cardView(knowledge: Knowledge, json: JsonFile<unknown>, card?: CardSource, guess?: Guess): CardView {
  const { state, inspection } = knowledge
  const timingBlockedBy = blockOfTiming(state, json, !!card)
  const slug = card?.slug ?? slugOf(json)
  const heard = inspection?.cards.get(json.file)
  return {
    file: json.file,
    values: valuesOf(json),
    blockedBy: blockOfFile(state, json),
    slug,
    page: pageName(slug),
    formerPages: card?.formerSlugs.map(pageName) ?? [],
    title: card?.values.title ?? String(json.written?.title || slug),
    timing: timingBlockedBy ? {} : pick(card?.values, 'pickup', 'duration'),
    timingBlockedBy,
    face: card?.face ?? {},
    audio: mediaView(card?.master),
    front: mediaView(card?.front),
    back: mediaView(card?.back),
    lyrics: card?.lyrics && { file: card.lyrics.file, version: versionOfLyrics(card.lyrics.lines) },
    readings: timingBlockedBy ? [] : uniqWith([...guess?.readings ?? [], ...heard?.readings ?? []], isSameTiming),
    partners: heard?.partners,
  }
}

function doubtView({ slug, values, tempo, sourceOf }: CardSource, { doubt, readings: [, next] }: Guess): ProblemView[] {
  if (!doubt) return []
  const { file } = sourceOf('title')
  const cure = next && keysBetween(values, next, tempo)
  const join = cure?.[0]?.key === 'pickup' ? { into: slug } : { from: slug }
  return [{ level: 'doubt', file, card: file, message: doubt, join, cure }]
}

function problemViews(knowledge: Knowledge, cards: CardView[]): ProblemView[] {
  const { state, inspection } = knowledge
  const { albumFile, cardFiles } = state.source
  const files = new Map([albumFile, ...cardFiles].map(json => [json.file, json]))
  const owners = new Map(cards.flatMap(({ file, audio, front, back, lyrics }) =>
    [file, audio?.file, front?.file, back?.file, lyrics?.file].map(name => [name, file])))
  // A new album has no cards and no file yet, and that is no fault of its maker's.
  const isExpected = ({ file }: Problem): boolean =>
    !cards.length && (file === CARDS_FOLDER || (file === albumFile.file && lacksAlbumFile(state)))
  const isStillThere = ({ file }: Problem): boolean => owners.has(file)
  // Without the tempo, what was found of lengths and joins no longer holds.
  const found = [...knowledge.problems, ...inspection?.warnings.filter(isStillThere) ?? []]
    .filter(({ remedy }) => !remedy || !blockOfTempo(state))
  const all = [...state.problems, ...found]
  return uniqBy(all, keyOfProblem).filter(problem => !isExpected(problem)).map((problem) => {
    const { level, file, line, code, remedy } = problem
    const key = files.get(file)?.keyAt?.(problem)
    return { level, file, line, code, message: sentenceFor(problem), ...remedy, card: owners.get(file), key }
  })
}

export async function viewOf(knowledge: Knowledge): Promise<AlbumView> {
  const { state } = knowledge
  const ledger = await readLedger(state.root).catch(() => NO_LEDGER)
  const { source } = state
  const sources = cardsByFile(source)
  const recordOf = recordFinder(state.root, ledger)
  const timed = blockOfTempo(state) ? [] : source.cards
  const guesses = new Map(timed.map(card => [card, guessOf(card, recordOf([card.slug, ...card.formerSlugs]))]))
  const cards = source.cardFiles.map((json) => {
    const card = sources.get(json.file)
    return cardView(knowledge, json, card, card && guesses.get(card))
  })
  const doubts = [...guesses].flatMap(([card, guess]) => doubtView(card, guess))
  const values = lacksAlbumFile(state) ? { title: titleOfFolder(state.root) } : valuesOf(source.albumFile)
  return {
    album: {
      file: source.albumFile.file,
      values,
      blockedBy: values ? undefined : blockOfFile(state, source.albumFile),
      title: String(values?.title || titleOfFolder(state.root)),
      tempo: source.tempo === 'unknown' ? undefined : source.tempo,
      back: mediaView(source.back),
    },
    cards,
    problems: sortBy([...problemViews(knowledge, cards), ...doubts], ({ level }) => LEVELS.indexOf(level), 'card'),
    guessedAtOtherTempo: [...guesses.values()].filter(({ isAtOtherTempo }) => isAtOtherTempo).length,
  }
}
