// Reads the album as it would be after some edits, to find an error that they would bring.
import { themeSchema } from '../../../core/album/theme.ts'
import type { KeyEdit } from '../../../core/edit/commands.ts'
import { namesOf } from '../../album/change/slug.ts'
import { lengthOfCard } from '../../album/length.ts'
import { paletteOf } from '../../album/palette.ts'
import { looseName } from '../../album/read/folder.ts'
import { isSoundtrack } from '../../album/read/media.ts'
import { unknownCard } from '../../album/read/orders.ts'
import { type AlbumSource, isVideo, type LenientSource } from '../../album/read/source.ts'
import { checkStyleSheet } from '../../album/style-sheet.ts'
import { type Problem, Report } from '../../system/problems.ts'
import { type AlbumState, cardsByFile, isAmong, readState, withCardContents } from '../album-state.ts'
import { pressFile, type Workshop } from '../workshop.ts'
import { TIMING_KEYS } from './blocks.ts'

/** A wrong value that a build would pass over is not saved either. */
const refusedAmong = (problems: Problem[]): Problem[] =>
  problems.filter(({ level, code }) => level === 'error' || code === 'wrong-value')

async function checkLengths(
  workshop: Workshop, source: LenientSource, edits: KeyEdit[], report: Report,
): Promise<void> {
  const cards = cardsByFile(source)
  const timed = edits.filter(({ path }) => TIMING_KEYS.includes(String(path[0])))
  for (const file of new Set(timed.map(({ file }) => file))) {
    const card = cards.get(file)
    if (!card) continue
    // A master that cannot be read is no fault of the value.
    const extent = await pressFile(workshop, 'extent', card.master.path, isSoundtrack(card)).catch(() => undefined)
    if (extent) await lengthOfCard(card, extent.result.length, report)
  }
}

/** The reader sees only that a path leads to a file. */
async function checkNamedMedia(workshop: Workshop, source: LenientSource, edits: KeyEdit[]): Promise<Problem[]> {
  const report = new Report()
  const cards = cardsByFile(source)
  for (const { file, path: [key], value } of edits) {
    if (!value || (key !== 'audio' && key !== 'front' && key !== 'back')) continue
    const media = file === source.albumFile.file ? source.back : cards.get(file)?.[key === 'audio' ? 'master' : key]
    if (!media) continue
    const kindOfArt = key === 'front' && isVideo(media) ? 'video' : 'picture'
    const kind = key === 'audio' ? 'master' : kindOfArt
    await report.attempt({ file: media.file }, () => pressFile(workshop, kind, media.path))
  }
  return report.problems
}

/** The reader passes over orders while a card has an error, since it does not know that card's slug for sure. */
function checkUnreadOrders({ values, sourceOf, cardFiles }: AlbumSource, report: Report): void {
  const known = new Set(cardFiles.flatMap(namesOf))
  const unknownAmong = (slugs: string[] = []): string[] => slugs.filter(slug => !known.has(looseName(slug)))
  for (const { title, cards } of values.orders) {
    for (const slug of unknownAmong(cards)) report.error(sourceOf('orders'), unknownCard(slug, title))
  }
  for (const slug of unknownAmong(values.openers)) report.error(sourceOf('openers'), unknownCard(slug))
}

/** The reader passes over colours while another value is wrong. Only those that are edited count. */
function findBadColour({ albumFile: { file } }: LenientSource, edits: KeyEdit[]): Problem | undefined {
  const report = new Report()
  for (const { path: [key, name], value } of edits) {
    if (key !== 'theme') continue
    const { data: theme } = themeSchema.safeParse(name ? { [name]: value } : value)
    if (theme) paletteOf(theme, () => ({ file }), report)
  }
  return refusedAmong(report.problems)[0]
}

/** Fixing one error may bring another to light, and that one is not the new value's fault. */
function firstNewError(
  state: AlbumState, edits: KeyEdit[], source: LenientSource, errors: Problem[],
): Problem | undefined {
  const earlier = refusedAmong(state.problems)
  const wasSound = !earlier.some(problem => edits.some(({ file }) => file === problem.file))
  const files = new Map([source.albumFile, ...source.cardFiles].map(json => [json.file, json]))
  return errors.find((error) => {
    if (isAmong(earlier, error)) return false
    const writtenKey = files.get(error.file)?.keyAt?.(error)?.split(/[.[]/)[0]
    const key = writtenKey ?? (error.code === 'wrong-value' ? error.values.path[0] : undefined)
    return wasSound || edits.some(({ file, path }) => file === error.file && path[0] === key)
  })
}

/** @param unsaved By file, the content that the edits give. */
export async function findFault(
  workshop: Workshop, state: AlbumState, unsaved: Map<string, Buffer>, edits: KeyEdit[],
): Promise<Problem | undefined> {
  const { source, problems } = withCardContents(state, unsaved) ?? await readState(state.root, unsaved)
  const report = new Report()
  const isEdited = (key: string): boolean => edits.some(({ path }) => path[0] === key)
  if (source.values && isEdited('css')) await checkStyleSheet(source as AlbumSource, report)
  const hasUnreadCards = source.cards.length < source.cardFiles.length
  const isListEdited = isEdited('orders') || isEdited('openers')
  if (source.values && hasUnreadCards && isListEdited) checkUnreadOrders(source as AlbumSource, report)
  await checkLengths(workshop, source, edits, report)
  const errors = refusedAmong([...problems, ...report.problems])
  return firstNewError(state, edits, source, errors)
    ?? findBadColour(source, edits)
    ?? (await checkNamedMedia(workshop, source, edits))[0]
}
