import jsonc, { type Node, type ParseErrorCode } from 'jsonc-parser'
import { sortedLastIndex } from 'lodash-es'
import { InputError, type Report, type Source } from '../../system/problems.ts'
import { maskJson } from './mask.ts'
import { CUT_SHORT, TextFault } from './quotes.ts'
import { decodeText, findDoubtfulWord } from '../../system/text.ts'
import { fault } from '../../system/fault.ts'

export type JsonValue = {
  /** As it stands in the file, for messages */
  written: string
  source: Source
} & (
  // A text keeps its backslashes, since only its key tells whether they are escapes or part a path.
  | { kind: 'text', content: string }
  | { kind: 'word', content: number | boolean | null }
  | { kind: 'list', content: JsonValue[] }
  | { kind: 'object', content: JsonEntry[] }
)

export interface JsonEntry {
  key: string
  value: JsonValue
  source: Source
}

type Locate = (offset: number) => Source

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: 'This is not JSON. Put text and keys in double quotes ("), and start a comment with //.',
  InvalidNumberFormat: 'This number is not complete.',
  PropertyNameExpected: 'A key in double quotes is missing here.',
  ValueExpected: 'A value is missing here.',
  ColonExpected: 'A colon is missing after the key.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'There is more after the closing }. A file holds one { … }.',
}

const NO_OBJECT = fault('broken-syntax', {}, 'The file must hold one object, in curly brackets: { "title": "…" }.')

function locator(file: string, text: string): Locate {
  const starts = [0, ...text.matchAll(/\r\n|\r|\n/g).map(({ 0: ending, index }) => index + ending.length)]
  return (offset) => {
    const line = sortedLastIndex(starts, offset)
    return { file, line, column: offset - starts[line - 1]! + 1 }
  }
}

export function parseStrictly(json: string): Node {
  if (!json.trim()) throw new TextFault(0, 'The file is empty. It needs at least { "title": "…" }.')
  if (!json.trimStart().startsWith('{')) throw new InputError(NO_OBJECT)
  const refuse = (error: ParseErrorCode, offset: number): never => {
    const message = SYNTAX_ERRORS[jsonc.printParseErrorCode(error)] ?? 'This is not valid JSON.'
    throw new TextFault(offset, offset >= json.trimEnd().length ? CUT_SHORT : message)
  }
  // Stops at the first error: the parser's recovery from one can recurse without bound.
  jsonc.visit(json, { onError: refuse }, { allowTrailingComma: true })
  return jsonc.parseTree(json, [], { allowTrailingComma: true })!
}

function parseEntries(text: string, locate: Locate): JsonEntry[] {
  const { json, texts } = maskJson(text)
  const entriesOf = (node: Node): JsonEntry[] => node.children!.map((property) => {
    const [key, value] = property.children as [Node, Node]
    return { key: texts.get(key.offset)!, value: valueOf(value), source: locate(key.offset) }
  })
  const valueOf = (node: Node): JsonValue => {
    const place = { written: text.slice(node.offset, node.offset + node.length), source: locate(node.offset) }
    if (node.type === 'object') return { ...place, kind: 'object', content: entriesOf(node) }
    if (node.type === 'array') return { ...place, kind: 'list', content: node.children!.map(valueOf) }
    if (node.type === 'string') return { ...place, kind: 'text', content: texts.get(node.offset)! }
    return { ...place, kind: 'word', content: node.value }
  }
  return entriesOf(parseStrictly(json))
}

/** Reads an object as people save it: in any usual encoding, with comments, trailing commas and curly quotes. */
export function parseJsonEntries(bytes: Uint8Array, file: string, report: Report): JsonEntry[] | undefined {
  const { text, guessed, encoding } = decodeText(bytes)
  const locate = locator(file, text)
  const doubt = findDoubtfulWord(text, guessed ? encoding : undefined)
  if (doubt) report.warn(locate(doubt.offset), doubt.fault)
  try {
    return parseEntries(text, locate)
  }
  catch (error) {
    if (!(error instanceof TextFault)) throw error
    report.error(locate(error.offset), fault('broken-syntax', {}, error.message))
    return undefined
  }
}
