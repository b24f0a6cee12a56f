// While a file that an edit depends on cannot be read, the edit is refused. This is the one list of what needs what.
import { get } from 'lodash-es'
import type { Edit, KeyEdit } from '../../../core/edit/commands.ts'
import { type Reading, whyUnread } from '../../album/change/move-checker.ts'
import { listsOf } from '../../album/change/slug-lists.ts'
import { namesOf } from '../../album/change/slug.ts'
import { looseName } from '../../album/read/folder.ts'
import type { JsonFile } from '../../album/read/keys/fields.ts'
import { blocked } from '../refusals.ts'
import { sentenceFor } from '../wording.ts'

/** Gives a sentence that says why an edit has to wait, if it has to. */
type Need = (reading: Reading, ownFiles: string[]) => string | undefined

export const TIMING_KEYS = ['pickup', 'duration']
const SLUG_KEYS = ['slug', 'formerSlugs']
const SLUG_LIST_KEYS = ['orders', 'openers']

function waitFor(reading: Reading, json?: JsonFile<unknown>): string | undefined {
  if (!json) return undefined
  const { summary, cause } = whyUnread(reading, json)
  return `This cannot be changed while ${summary} ${cause ? sentenceFor(cause) : ''}`.trim()
}

/** Why every edit of a file is refused, if it is */
export const blockOfFile = (reading: Reading, json: JsonFile<unknown>): string | undefined =>
  json.written ? undefined : waitFor(reading, json)

const albumFile: Need = reading => blockOfFile(reading, reading.source.albumFile)

/** Without it, a length in bars would be taken for something else. */
export const blockOfTempo = (reading: Reading): string | undefined =>
  reading.source.tempo === 'unknown' ? waitFor(reading, reading.source.albumFile) : undefined

/** Why a card's timing is not known, if it is not */
export const blockOfTiming = (reading: Reading, json: JsonFile<unknown>, isRead: boolean): string | undefined =>
  blockOfTempo(reading) ?? (isRead ? undefined : waitFor(reading, json))

/** Such a file may have any slug, and may name any master or picture. */
const otherCards: Need = (reading, ownFiles) =>
  waitFor(reading, reading.source.cardFiles.find(({ file, written }) => !written && !ownFiles.includes(file)))

/** A card that cannot be read may stand in an order under any name. It can go only if none is left over. */
const placesOfRemoved: Need = (reading, ownFiles) => {
  const { cardFiles } = reading.source
  const names = new Set(cardFiles.flatMap(namesOf))
  const { orders, openers } = listsOf(reading.source)
  const listed = [openers, ...orders.map(order => get(order, 'cards', []))].flat()
  if (listed.every(slug => names.has(looseName(String(slug))))) return undefined
  return waitFor(reading, cardFiles.find(({ file, written }) => !written && ownFiles.includes(file)))
}

function needsOfEdit({ source }: Reading, { file, path: [first], value }: KeyEdit): Need[] {
  const key = String(first)
  if (file === source.albumFile.file) {
    const losesTempo = key === 'bpm' && !value
    return SLUG_LIST_KEYS.includes(key) || losesTempo ? [otherCards] : []
  }
  if (SLUG_KEYS.includes(key)) return [albumFile, otherCards]
  return TIMING_KEYS.includes(key) || key === 'audio' ? [blockOfTempo] : []
}

function needsOf(reading: Reading, command: Edit): Need[] {
  switch (command.name) {
    case 'set': return command.edits.flatMap(edit => needsOfEdit(reading, edit))
    case 'remove': return [albumFile, placesOfRemoved]
    case 'place': return command.path[0] === 'audio' ? [blockOfTempo] : []
    case 'trust': return [blockOfTempo]
    // An import makes the album's file if there is none.
    case 'import': return reading.source.albumFile.path ? [blockOfTempo] : []
    default: return []
  }
}

/** The JSON files that a command is about */
export function filesOf(command: Edit): string[] {
  if (command.name === 'set') return command.edits.map(({ file }) => file)
  if (command.name === 'remove') return command.files
  return 'file' in command ? [command.file] : []
}

export function refuseBlocked(reading: Reading, command: Edit): void {
  for (const need of new Set(needsOf(reading, command))) {
    const block = need(reading, filesOf(command))
    if (block) throw blocked(block)
  }
}
