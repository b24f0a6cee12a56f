// Names a command for Undo and Redo, such as `Title of "Salt"`.
import { uniq } from 'lodash-es'
import type { Edit, KeyPath } from '../../../core/edit/commands.ts'
import { counted } from '../../system/words.ts'
import type { AlbumState } from '../album-state.ts'
import { FORMS } from '../form.ts'
import { filesOf } from './blocks.ts'

/** Keys, or a word for what has none */
function subjectsOf(edit: Exclude<Edit, { name: 'import' }>): KeyPath {
  switch (edit.name) {
    case 'set': return uniq(edit.edits.map(({ path }) => path[0]!))
    case 'place': return edit.path.slice(0, 1)
    case 'clear': return [edit.key]
    case 'lyrics': return ['lyrics']
    case 'remove': return ['Removal']
    case 'trust': return ['Approval']
  }
}

export function labelOf({ source }: AlbumState, edit: Edit): string {
  if (edit.name === 'import') return edit.upload ? 'Added files' : 'New timings'
  const files = uniq(filesOf(edit))
  const isAlbum = files[0] === source.albumFile.file
  const fields = isAlbum ? FORMS.album : FORMS.card
  const what = subjectsOf(edit).map(key => fields.find(field => field.key === key)?.label ?? key).join(' and ')
  if (isAlbum) return `${what} of the album`
  if (files.length > 1) return `${what} of ${counted(files.length, 'card')}`
  const title = source.cardFiles.find(({ file }) => file === files[0])?.written?.title
  return `${what} of "${title ?? files[0]}"`
}
