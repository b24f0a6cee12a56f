// A problem in the editor's words. Someone who uses its forms knows their labels, and neither keys nor flags.
import type { Field } from '../../core/edit/view.ts'
import type { BrokenRule, Problem } from '../system/problems.ts'
import { CARDS_FOLDER } from '../album/layout.ts'
import { FORMS } from './form.ts'

/** The schemas' own rules for these show how the value is written in a file. */
const RULES: Partial<Record<Field['control'], string>> = {
  cards: 'must be one or more of the album\'s cards',
  cardSet: 'must be some of the album\'s cards',
  words: 'must be words with commas between them',
  point: 'must be two numbers from 0 to 100, across and down, such as 50, 30',
  switch: 'must be on or off',
  lines: 'must have some text for each line',
  list: 'cannot be read, and must be entered again',
  group: 'cannot be read, and must be entered again',
}

/** The innermost field that a path leads to */
function fieldAt(fields: Field[] | undefined, path: readonly PropertyKey[]): Field | undefined {
  const [key, ...inner] = path.filter(part => typeof part === 'string')
  const field = fields?.find(field => field.key === key)
  return field && (fieldAt(field.fields, inner) ?? field)
}

function describeRule(file: string, { path, rule, isMissing, doubt }: BrokenRule): string | undefined {
  const field = fieldAt(file.toLowerCase().startsWith(CARDS_FOLDER) ? FORMS.card : FORMS.album, path)
  if (!field) return undefined
  const ownRule = RULES[field.control]
  if (isMissing && !ownRule) return `${field.label} must be filled in.`
  return `${field.label} ${ownRule ?? rule}.${doubt ? ` ${doubt}` : ''}`
}

export const sentenceFor = ({ file = '', message, inEditor, brokenRule }: Partial<Problem> & { message: string }): string =>
  inEditor ?? (brokenRule && describeRule(file, brokenRule)) ?? message
