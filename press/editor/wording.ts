// A problem in the editor's words. Someone who uses its forms knows their labels, and neither keys nor flags.
import type { Tempo } from '../../core/album/bars.ts'
import { describeTiming, keysBetween, type KeyValue, seconds, spellLength } from '../../core/album/lengths.ts'
import { LIMITS } from '../../core/album/limits.ts'
import type { KeyPath } from '../../core/edit/commands.ts'
import type { Field } from '../../core/edit/view.ts'
import type { Seconds } from '../../core/units.ts'
import { CARDS_FOLDER } from '../album/layout.ts'
import { adviceOnCopy } from '../album/read/media.ts'
import type { FaultCode, FaultValues } from '../system/fault.ts'
import type { Problem } from '../system/problems.ts'
import { FORMS } from './form.ts'

/** Where it gives nothing, the command's message serves. */
type Wording<Code extends FaultCode> = (values: FaultValues[Code], file: string) => string | undefined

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

const formOf = (file: string): Field[] => file.toLowerCase().startsWith(CARDS_FOLDER) ? FORMS.card : FORMS.album

/** The innermost field that a path leads to */
function fieldAt(fields: Field[] | undefined, path: KeyPath): Field | undefined {
  const [key, ...inner] = path.filter(part => typeof part === 'string')
  const field = fields?.find(field => field.key === key)
  return field && (fieldAt(field.fields, inner) ?? field)
}

const colourName = (key: string): string => fieldAt(FORMS.album, ['theme', key])!.label

const suggest = (meant?: string): string => meant ? ` Did you mean "${meant}"?` : ''

/** Such as "Pickup to 1 beat and Duration to 3.5 s" */
function settingsOf(keys: KeyValue[]): string {
  const describe = ({ key, value = 0 }: KeyValue): string =>
    `${fieldAt(FORMS.card, [key])!.label} to ${typeof value === 'number' ? seconds(value) : value}`
  return keys.map(describe).join(' and ')
}

const spell = (length: Seconds, tempo?: Tempo): string =>
  tempo ? `${spellLength(length, tempo)} (${seconds(length)})` : seconds(length)

const WORDING: { [Code in FaultCode]?: Wording<Code> } = {
  'wrong-value': ({ path, rule, isMissing, doubt }, file) => {
    const field = fieldAt(formOf(file), path)
    if (!field) return undefined
    const ownRule = RULES[field.control]
    if (isMissing && !ownRule) return `${field.label} must be filled in.`
    return `${field.label} ${ownRule ?? rule}.${doubt ? ` ${doubt}` : ''}`
  },

  'doubtful-text': ({ path, reason }, file) => {
    const field = fieldAt(formOf(file), path)
    return field && `${field.label} ${reason}`
  },

  'unknown-key': ({ key, meant }, file) => `"${key}" in ${file} is not understood, and is ignored.${suggest(meant)}`,

  'length-misfit': ({ kind, pickup = 0, duration, master, tempo }) => {
    const given = `The duration is ${spell(duration, tempo)}`
    const found = `the master is ${spell(master - pickup, tempo)} long${pickup ? ' after its pickup' : ''}`
    switch (kind) {
      case 'pickup': return `The pickup is ${spell(pickup, tempo)}, and the master is ${spell(master, tempo)} long. `
        + `At least ${LIMITS.shortestCardSeconds} s must follow the pickup.`
      case 'too-long': return `${given}, but ${found}. `
        + 'A bare number is in seconds. Leave it empty to use the master\'s length.'
      case 'rounded': return `${given}, but ${found}. The master's length is used.`
      case 'tail': return `${given} and ${found}. `
        + `That leaves a tail of ${seconds(master - pickup - duration)}, over the limit of ${LIMITS.tailSeconds} s.`
    }
  },

  'missing-master': ({ copyOf }) => `The card has no master. Choose one under Files.${adviceOnCopy(copyOf)}`,

  'no-picture': () => 'The video holds no picture. If it is only sound, choose it as the master.',

  'no-sound': ({ isVideo }) => isVideo
    ? 'The video has no sound, and the card has no master. Choose one under Files, or export the video with its sound.'
    : undefined,

  'unknown-card': ({ slug, order, meant }) => {
    const list = order === undefined ? 'The list of openers' : `The order "${order}"`
    return `${list} names "${slug}", which is no card's slug.${suggest(meant)}`
  },

  'slug-taken': ({ kind, slug, owner }) => {
    switch (kind) {
      case 'order': return `The order "${owner}" has the slug "${slug}" too. Give each its own.`
      case 'reused': return `"${slug}" is now the slug of ${owner}, so old links lead there. `
        + 'Take it out of Former slugs, or give that card another slug.'
    }
  },

  'unclear-hold': ({ mark, place }, file) => {
    if (place !== 'name' || formOf(file) !== FORMS.card) return undefined
    return `"${mark}" in a file's name does not keep it off the site. `
      + 'For that, switch Draft on. If it is ready, give it another slug.'
  },

  'low-contrast': ({ front, back, contrast, least }) =>
    `The colour ${colourName(front)} is hard to read on ${colourName(back)}: `
    + `their contrast is ${contrast.toFixed(1)}, under ${least}. Make one lighter or darker.`,

  'no-translation': ({ lang, meant, languages }) => `There is no translation for "${lang}", so the page stays English.`
    + (suggest(meant) || ` Choose from ${languages.join(', ')}, or give your own lines under Labels.`),

  'off-grid': ({ symptom, better, tempo }) =>
    better ? `${symptom} Set its musical length, such as ${spellLength(better, tempo)}.` : undefined,

  'mistimed': ({ symptom, basis, timing, keys, tempo }) => {
    const settings = settingsOf(keys)
    switch (basis) {
      case 'sure': return `${symptom} It sounds like ${describeTiming(timing, tempo)}. Set ${settings}.`
      case 'likely': return `${symptom} It may be ${describeTiming(timing, tempo)}. If so, set ${settings}.`
      case 'trim': return `${symptom} Unless that rest is meant, set ${settings}.`
    }
  },

  'loudness-jump': ({ head, end }) => {
    if (!end?.mayBeTail) return undefined
    const ofEnd = `${end.symptom} If that is its tail, give the album a tempo, `
      + 'or set its duration to where the music ends. Otherwise bring its last bar up.'
    return head ? `${ofEnd} ${head.symptom} Bring its first bar ${head.isLoud ? 'down' : 'up'}.` : ofEnd
  },

  'own-kept': ({ part, title }) => {
    switch (part) {
      case 'tempo': return 'The album keeps its tempo. To play at the new one, change it on the album\'s page.'
      case 'notes': return `The Notes of "${title}" differ from these lyrics, and are your own. They are kept. `
        + 'To use these, empty Notes and add the file again.'
    }
  },

  'resembles-card': ({ card }) =>
    `It sounds much like ${card}, but has another name. It gets a card of its own, and nothing is replaced. `
    + 'If it is a new mix, choose it as that card\'s master, and remove the new card.',

  'timing-misfit': ({ title, own, heard, tempo, cause }) => {
    const why = cause ? sentenceFor(cause) : `The card is ${describeTiming({ duration: 0, ...own }, tempo)}.`
    const now = `The new master ${tempo ? 'sounds like' : 'is'} ${describeTiming(heard, tempo)}`
    const advice = `${cause ? ': for that' : '. If that is right'}, set ${settingsOf(keysBetween(own, heard, tempo))}.`
    return `"${title}" keeps your timing, which no longer fits. ${why} ${now}${advice}`
  },

  'left-out': ({ cause }) => `Left out. ${sentenceFor(cause)}`,

  'file-in-use': ({ file, summary, cause }) =>
    cause && `${file} has to stay, since it may be in use: ${summary} ${sentenceFor(cause)}`,
}

/** Of a problem, or of a fault that lies in no known file */
export function sentenceFor(problem: Pick<Problem, 'code' | 'values' | 'message'> & { file?: string }): string {
  const { code, values, message, file = '' } = problem
  const wording = (code && WORDING[code]) as Wording<FaultCode> | undefined
  return wording?.(values!, file) ?? message
}
