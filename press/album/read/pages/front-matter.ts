// The keys at the top of a Markdown file: YAML between lines of dashes, or TOML between lines of plus signs.
import { isPlainObject } from 'lodash-es'
import { parse as parseToml, TomlDate, TomlError } from 'smol-toml'
import { type DocumentOptions, parseDocument, type ParseOptions, type SchemaOptions } from 'yaml'
import type { Report, Source } from '../../../system/problems.ts'
import type { JsonEntry, JsonValue } from '../../json/parse.ts'
import { fault } from '../../../system/fault.ts'

export interface FrontMatter {
  entries: JsonEntry[]
  /** The text, with blank lines in the place of the keys, so that messages give the right line */
  body: string
}

const YAML_BLOCK = /^(\s*---[ \t]*(?:ya?ml)?\n)([^]*?\n)??(?:---|\.\.\.)[ \t]*(?:\n|$)/
const TOML_BLOCK = /^(\s*\+\+\+[ \t]*\n)([^]*?\n)??\+\+\+[ \t]*(?:\n|$)/
const KEY_LINE = /^([\p{L}\d][\p{L}\d _-]*):(?!\/\/)[ \t]*(\S.*)$/gmu
/** To YAML these are an alias and a comment. */
const STARRED = /^\*.*\*/
const NUMBERED = /^(?!["'])[^#]*#\d/
/** Every value stays as it is written, so that a title of 1.10 keeps its zero. The page's schema reads them. */
const AS_TEXT: ParseOptions & DocumentOptions & SchemaOptions = {
  schema: 'failsafe', customTags: ['null'], prettyErrors: false, logLevel: 'silent',
}

/** A fault at a line of the front matter, counted from 0 */
class LineFault extends Error {
  readonly line: number

  constructor(line: number, message: string) {
    super(message)
    this.line = line
  }
}

/** People type `title: Live: at sea`, `Song #1`, `draft:true` and curly quotes. YAML takes none as it is meant. */
function tidied(_: string, key: string, value: string): string {
  const inCurlyQuotes = /^[“‘„](.*)[”’“]\s*$/.exec(value)?.[1]
  const goesOn = /^(?:"[^"]*|'[^']*|\[[^\]]*|\{[^}]*)$/.test(value)
  const isInvalid = !goesOn && parseDocument(`key: ${value}`, AS_TEXT).errors.length > 0
  const isPlainText = isInvalid || STARRED.test(value) || NUMBERED.test(value)
  const text = inCurlyQuotes ?? (isPlainText ? value.trim() : undefined)
  return `${key}: ${text === undefined ? value : JSON.stringify(text)}`
}

function readYaml(written: string): unknown {
  const text = written.replace(KEY_LINE, tidied)
  const document = parseDocument(text, AS_TEXT)
  const [error] = document.errors
  if (error) throw new LineFault(text.slice(0, error.pos[0]).split('\n').length - 1, `YAML. ${error.message}`)
  try {
    return document.toJS()
  }
  catch (error) {
    throw new LineFault(0, `YAML. ${(error as Error).message}`)
  }
}

function readToml(text: string): unknown {
  try {
    return parseToml(text)
  }
  catch (error) {
    if (!(error instanceof TomlError)) throw error
    throw new LineFault(error.line - 1, `TOML. ${error.message.split('\n')[0]!.replace(/^[^:]*: /, '')}`)
  }
}

const escaped = (text: string): string => JSON.stringify(text).slice(1, -1)

/** As a card's JSON would give it, so that the same checks serve both */
function asJson(value: unknown, source: Source): JsonValue {
  const place = { written: JSON.stringify(value), source }
  if (value === null) return { ...place, kind: 'word', content: null }
  if (Array.isArray(value)) return { ...place, kind: 'list', content: value.map(item => asJson(item, source)) }
  if (isPlainObject(value)) return { ...place, kind: 'object', content: entriesOf(value as object, () => source) }
  const text = value instanceof TomlDate ? value.toISOString() : String(value)
  return { ...place, kind: 'text', content: escaped(text.replace(/\s+/g, ' ')) }
}

function entriesOf(values: object, locate: (key: string) => Source): JsonEntry[] {
  return Object.entries(values).map(([key, value]) => {
    const source = locate(key)
    return { key: escaped(key), value: asJson(value, source), source }
  })
}

/** It is undefined if the keys cannot be read. Then nobody knows whether the page is a draft. */
export function readFrontMatter(text: string, file: string, report: Report): FrontMatter | undefined {
  const toml = TOML_BLOCK.exec(text)
  const [block, opening = '', keys = ''] = toml ?? YAML_BLOCK.exec(text) ?? []
  // With no key, they are two rules with text between them.
  const isProse = !toml && /^\s*[^\s#]/m.test(keys) && !/^[^\s:#][^:\n]*:(?!\/\/)/m.test(keys)
  if (!block || isProse) return { entries: [], body: text }

  const firstLine = opening.split('\n').length
  const lines = keys.split('\n')
  const locate = (key: string): Source =>
    ({ file, line: firstLine + Math.max(0, lines.findIndex(line => line.replace(/^["'[]/, '').startsWith(key))) })
  try {
    const values = (toml ? readToml(keys) : readYaml(keys)) ?? {}
    if (!isPlainObject(values)) throw new LineFault(0, 'YAML. It must be keys with values, such as "title: About"')
    const body = block.replace(/[^\n]/g, '') + text.slice(block.length)
    return { entries: entriesOf(values, locate), body }
  }
  catch (error) {
    if (!(error instanceof LineFault)) throw error
    const message = `The front matter cannot be read as ${error.message}.`
    report.error({ file, line: firstLine + error.line }, fault('broken-syntax', {}, message))
    return undefined
  }
}
