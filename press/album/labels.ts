// Settles the page's own text from an album's `uiLang` and `labels`.
import { difference, sortBy, truncate, uniq } from 'lodash-es'
import type { AlbumFile } from '../../core/album/schema.ts'
import { en } from '../../text/catalogue/en.ts'
import { CATALOGUES, ENGLISH } from '../../text/catalogue/index.ts'
import { type Line, type LineName, type Lines, PLACEHOLDER, type Wording } from '../../text/wording.ts'
import type { Report } from '../system/problems.ts'
import type { Fields } from './read/keys/fields.ts'
import { foldKey, likelyMeant, nearest } from './read/keys/spelling.ts'
import { fault } from '../system/fault.ts'

type Album = Pick<Fields<AlbumFile>, 'values' | 'sourceOf'>

const LANGUAGES = Object.keys(CATALOGUES)
const LINE_NAMES = Object.keys(en) as LineName[]
const RIGHT_TO_LEFT = ['ar']
/** Codes of countries, which people take for their languages' */
const COUNTRIES: Record<string, string> = { jp: 'ja', br: 'pt', sp: 'es', mx: 'es', at: 'de', us: 'en', gb: 'en' }

function localeOf(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag.replaceAll('_', '-'))
  }
  catch {
    return undefined
  }
}

const nameOf = (language: string, inLanguage: string = 'en'): string =>
  new Intl.DisplayNames(inLanguage, { type: 'language' }).of(language) ?? language

function likelyLanguage(written: string): string | undefined {
  const folded = foldKey(written)
  if (Object.hasOwn(COUNTRIES, folded)) return COUNTRIES[folded]
  const names = new Map(LANGUAGES.flatMap(code => [code, nameOf(code), nameOf(code, code)].map(name => [name, code])))
  const name = likelyMeant(written, [...names.keys()])
  // "it" is no slip for "pt".
  return name && (folded.length > 2 ? names.get(name) : undefined)
}

function chooseLanguage({ values: { uiLang }, sourceOf }: Album, report: Report): Wording {
  if (!uiLang) return ENGLISH
  const locale = localeOf(uiLang)
  if (locale && LANGUAGES.includes(locale.language)) {
    const { numberingSystem } = new Intl.NumberFormat(locale).resolvedOptions()
    const direction = RIGHT_TO_LEFT.includes(locale.language) ? 'rtl' : 'ltr'
    const tag = String(new Intl.Locale(locale, { numberingSystem }))
    return { locale: tag, direction, lines: CATALOGUES[locale.language]! }
  }
  const meant = likelyLanguage(uiLang)
  const advice = meant
    ? `Did you mean "${meant}", for ${nameOf(meant)}?`
    : `Choose from ${LANGUAGES.map(code => `"${code}"`).join(', ')}, or give your own lines in "labels".`
  const lang = truncate(uiLang)
  const message = `"uiLang" is "${lang}", for which there is no translation, so the page stays English. ${advice}`
  report.warn(sourceOf('uiLang'), fault('no-translation', { lang, meant, languages: LANGUAGES }, message))
  return ENGLISH
}

const formsOf = (line: Line): string[] => typeof line === 'string' ? [line] : Object.values(line)
const valuesIn = (line: Line): string[] => formsOf(line).flatMap(form => form.match(PLACEHOLDER) ?? [])

/** A line is known by its name, or by its words on the page. */
function spellingsOf(lines: Lines): [spelling: string, name: LineName][] {
  const byWords = [en, lines].flatMap(catalogue => LINE_NAMES.flatMap(name =>
    formsOf(catalogue[name]).map((form): [string, LineName] => [form, name])))
  return [...LINE_NAMES.map((name): [string, LineName] => [name, name]), ...byWords]
}

function applyLabels(shipped: Lines, { values: { labels = {} }, sourceOf }: Album, report: Report): Lines {
  const lines = { ...shipped }
  const spellings = spellingsOf(shipped)
  const isName = (key: string): key is LineName => Object.hasOwn(en, key)
  // A line's own name is applied last, so that it wins over words that several lines share.
  for (const [key, line] of sortBy(Object.entries(labels), ([key]) => isName(key))) {
    const source = sourceOf('labels', key)
    const subject = `The label "${truncate(key)}"`
    const matches = spellings.filter(([spelling]) => foldKey(spelling) === foldKey(key)).map(([, name]) => name)
    const names = isName(key) ? [key] : uniq(matches)
    if (!names.length) {
      const [, meant] = nearest(key, spellings, ([spelling]) => [spelling])!
      const message = `${subject} names no line of the page, and is ignored. Did you mean "${meant}"?`
      report.warn(source, fault('unknown-key', { key, meant }, message))
      continue
    }
    const strayIn = (name: LineName): string | undefined => difference(valuesIn(line), valuesIn(en[name]))[0]
    const fitting = names.filter(name => !strayIn(name))
    for (const name of fitting) lines[name] = line
    if (fitting.length) continue
    const known = uniq(valuesIn(en[names[0]!]))
    const allowed = known.length ? `can hold ${known.join(' and ')}` : 'holds no value'
    const reason = `holds ${strayIn(names[0]!)}, and is ignored. That line ${allowed}.`
    report.warn(source, fault('doubtful-text', { path: ['labels', key], reason }, `${subject} ${reason}`))
  }
  return lines
}

export function wordingOf(album: Album, report: Report): Wording {
  const language = chooseLanguage(album, report)
  return { ...language, lines: applyLabels(language.lines, album, report) }
}
