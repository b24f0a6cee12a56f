// Puts all that is known of an album folder into the editor's view of it.
import { attempt, isError, pick, sortBy, uniqBy, uniqWith } from 'lodash-es'
import { isSameTiming, keysBetween } from '../../core/album/lengths.ts'
import type { CardView, EditorView, MediaView, ProblemView } from '../../core/edit/view.ts'
import type { Inspection } from '../check/inspect.ts'
import { stampOf } from '../hash.ts'
import { titleOfFolder } from '../import/album.ts'
import type { Ledger } from '../import/ledger.ts'
import { pageName } from '../page.ts'
import type { Problem } from '../problems.ts'
import type { CardSource } from '../read/album.ts'
import { CARDS_FOLDER } from '../read/cards.ts'
import type { JsonFile } from '../read/fields.ts'
import type { AlbumPath } from '../read/folder.ts'
import { type Guess, guessOf, recordFinder } from './guesses.ts'
import type { AlbumState } from './state.ts'
import { cardsByFile, lacksAlbumFile, slugOf, valuesOf } from './target.ts'

export type AlbumView = Pick<EditorView, 'album' | 'cards' | 'problems' | 'guessedAtOtherTempo'>

export interface Knowledge {
  state: AlbumState
  ledger: Ledger
  /** What the press found */
  problems: Problem[]
  inspection?: Inspection
}

const LEVELS = ['error', 'doubt', 'warning']

function mediaView(media?: AlbumPath): MediaView | undefined {
  const version = media && attempt(() => stampOf(media.path))
  return media && { file: media.file, version: isError(version) ? '' : version! }
}

function cardView(json: JsonFile<unknown>, card?: CardSource, guess?: Guess, inspection?: Inspection): CardView {
  const slug = card?.slug ?? slugOf(json)
  const heard = inspection?.cards.get(json.file)
  return {
    file: json.file,
    values: valuesOf(json),
    slug,
    page: pageName(slug),
    formerPages: card?.formerSlugs.map(pageName) ?? [],
    title: card?.values.title ?? String(json.written?.title || slug),
    timing: pick(card?.values, 'pickup', 'duration'),
    face: card?.face ?? {},
    audio: mediaView(card?.master),
    front: mediaView(card?.front),
    back: mediaView(card?.back),
    lyrics: mediaView(card?.lyrics),
    readings: uniqWith([...guess?.readings ?? [], ...heard?.readings ?? []], isSameTiming),
    partners: heard?.partners,
  }
}

function doubtView({ slug, values, tempo, sourceOf }: CardSource, { doubt, readings: [, next] }: Guess): ProblemView[] {
  if (!doubt) return []
  const { file } = sourceOf('title')
  const cure = next && keysBetween(values, next, tempo)
  const join = cure?.[0]?.key === 'pickup' ? { into: slug } : { from: slug }
  // Its last sentence speaks of JSON, and a button stands for that here.
  return [{ level: 'doubt', file, card: file, message: doubt.replace(/ If its joins sound wrong, .*/, ''), join, cure }]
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
  const all = [...state.problems, ...knowledge.problems, ...inspection?.warnings.filter(isStillThere) ?? []]
  return uniqBy(all, ({ file, message }) => file + message).filter(problem => !isExpected(problem)).map((problem) => {
    const { level, file, line, message, remedy } = problem
    return { level, file, line, message, ...remedy, card: owners.get(file), key: files.get(file)?.keyAt?.(problem) }
  })
}

export function viewOf(knowledge: Knowledge): AlbumView {
  const { state, ledger, inspection } = knowledge
  const { source } = state
  const sources = cardsByFile(source)
  const recordOf = recordFinder(ledger)
  const guesses = new Map(source.cards.map(card => [card, guessOf(card, recordOf(card))]))
  const cards = source.cardFiles.map((json) => {
    const card = sources.get(json.file)
    return cardView(json, card, card && guesses.get(card), inspection)
  })
  const doubts = [...guesses].flatMap(([card, guess]) => doubtView(card, guess))
  const values = lacksAlbumFile(state) ? { title: titleOfFolder(state.root) } : valuesOf(source.albumFile)
  return {
    album: {
      file: source.albumFile.file,
      values,
      title: String(values?.title || titleOfFolder(state.root)),
      tempo: source.tempo === 'unknown' ? undefined : source.tempo,
      back: mediaView(source.back),
    },
    cards,
    problems: sortBy([...problemViews(knowledge, cards), ...doubts], ({ level }) => LEVELS.indexOf(level), 'card'),
    guessedAtOtherTempo: [...guesses.values()].filter(({ isAtOtherTempo }) => isAtOtherTempo).length,
  }
}
