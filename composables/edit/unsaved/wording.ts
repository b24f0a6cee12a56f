// Unsaved work in a musician's words: what it is, what it holds, and why it is not saved.
import {
  type EditorView, type Field, fileAt, formatLrc, type Forms, isStale, type KeyPath, NEW_ITEM, savedAt, type Unsaved,
  WHOLE_DECK,
} from '../../../core/edit/index.ts'
import type { LyricLine } from '../../../core/lyrics/index.ts'
import { textOf } from '../form/fieldText.ts'

/** A card or an album is out unless one of these is in its file. */
const HOLDING_KEYS = ['draft', 'releaseDate']

const isNewItem = ({ path }: Unsaved): boolean => path.at(-1) === NEW_ITEM

function fieldsFor({ card, file }: Unsaved, forms: Forms): Field[] {
  if (file === WHOLE_DECK) return [...forms.card, ...forms.album]
  return card ? forms.card : forms.album
}

/** Those that a path leads through, the outermost first */
function fieldsAlong(fields: Field[] = [], [key, ...inner]: KeyPath): Field[] {
  const field = fields.find(field => field.key === key)
  if (field) return [field, ...fieldsAlong(field.fields, inner)]
  return inner.length ? fieldsAlong(fields, inner) : []
}

export function nameOf(work: Unsaved, forms: Forms): string {
  const label = fieldsAlong(fieldsFor(work, forms), work.path).map(({ label }) => label).join(', ') || work.path[0]
  if (work.file === WHOLE_DECK) return `${label} for several cards`
  return `${label} of ${work.card ? `“${work.card.title}”` : 'the album'}`
}

function spell(field: Field | undefined, value: unknown): string {
  if (field?.control === 'switch') return value ? 'On' : 'Off'
  if (field?.control !== 'list') return textOf(field?.control ?? 'text', value)
  return [value].flat().map(item => spellAll(field.fields!, item as object)).join('\n')
}

const spellAll = (fields: Field[], values: object): string => Object.entries(values).map(([key, value]) => {
  const field = fields.find(field => field.key === key)
  return `${field?.label ?? key}: ${spell(field, value)}`
}).join('\n')

/** As text that can be copied */
export function contentOf(work: Unsaved, forms: Forms): string {
  const { kind, path, value, text } = work
  if (kind === 'lyrics') return formatLrc(value as LyricLine[]).trim()
  const fields = fieldsFor(work, forms)
  const field = fieldsAlong(fields, path).at(-1)
  if (kind === 'value') return text ?? spell(field, value)
  return spellAll(isNewItem(work) ? field?.fields ?? [] : fields, value as object)
}

export function awaitedStepOf(work: Unsaved): string {
  if (work.kind !== 'draft') return 'This has not been saved yet.'
  return isNewItem(work) ? 'This has not been added yet.' : 'This has not been set yet.'
}

function describeChange(work: Unsaved, view: EditorView): string {
  if (work.kind === 'lyrics') return 'Meanwhile the timed lyrics were changed.'
  const saved = textOf('text', savedAt(work, view))
  return `Meanwhile the file was changed${saved ? ` to “${saved}”` : ', and has none'}.`
}

/** What stands in its way in the album as that is now */
export function obstacleOf(work: Unsaved, view: EditorView): string | undefined {
  if (work.lacks === 'card') return 'Its card has been removed.'
  if (work.lacks === 'item') return 'What it belongs to has been taken out of the list.'
  return fileAt(work, view)?.blockedBy ?? (isStale(work, view) ? describeChange(work, view) : undefined)
}

export function withRisk({ path, value, lacks, card }: Unsaved, reason: string): string {
  const isMeantToHold = HOLDING_KEYS.includes(String(path[0])) && !!value && !lacks
  if (!isMeantToHold) return reason
  return `${reason} Until it is saved, it does not keep ${card ? 'the card' : 'anything'} from being published.`
}
