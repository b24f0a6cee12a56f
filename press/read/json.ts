import { readFile, stat } from 'node:fs/promises'
import jsonc, { type Node, type ParseError } from 'jsonc-parser'
import { LIMITS } from '../../core/album/limits.ts'
import { InputError, type Report, type Source } from '../problems.ts'
import { decodeText } from './text.ts'

export interface JsonEntry {
  key: string
  value: unknown
  source: Source
}

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: 'This is not JSON. Put text and keys in straight double quotes (").',
  InvalidNumberFormat: 'This number is not complete.',
  PropertyNameExpected: 'A key in double quotes is missing here.',
  ValueExpected: 'A value is missing here.',
  ColonExpected: 'A colon is missing after the key.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'There is more after the closing }. A file holds one { … }.',
  UnexpectedEndOfString: 'This text has no closing quote on its line. Write a line break as \\n.',
  InvalidEscapeCharacter: 'A backslash in text must be doubled. Write paths with /.',
  InvalidCharacter: 'This text holds a tab or another control character. Write a tab as \\t.',
}

function sourceAt(file: string, text: string, offset: number): Source {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/)
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 }
}

function describeSyntaxError({ error, offset }: ParseError, text: string): string {
  if (!text.trim()) return 'The file is empty. It needs at least { "title": "…" }.'
  if (offset >= text.trimEnd().length) return 'The file ends before its closing }. Was it cut short?'
  return SYNTAX_ERRORS[jsonc.printParseErrorCode(error)] ?? 'This is not valid JSON.'
}

/** Runs before the parser, whose recursion a deep file would overflow. */
function refuseDeepNesting(text: string): void {
  const scanner = jsonc.createScanner(text, true)
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan()
    const mark = text[scanner.getTokenOffset()]
    if (mark === '{' || mark === '[') depth++
    if (mark === '}' || mark === ']') depth = Math.max(0, depth - 1)
    if (depth > LIMITS.jsonDepth) throw new InputError(`The JSON is nested past the limit of ${LIMITS.jsonDepth} levels.`)
  }
}

/** The entries of a JSON object as people save it: in any usual encoding, with comments and trailing commas. */
export async function readJsonEntries(path: string, file: string, report: Report): Promise<JsonEntry[] | undefined> {
  if ((await stat(path)).size > LIMITS.jsonBytes) {
    throw new InputError(`The file is over the limit of ${LIMITS.jsonBytes / 1024} KiB for JSON.`)
  }
  const { text, guessed } = decodeText(await readFile(path))
  if (guessed) report.warn({ file }, 'The file is not UTF-8, and was read as Windows-1252. If letters look wrong, save it as UTF-8.')
  refuseDeepNesting(text)

  const errors: ParseError[] = []
  const root = jsonc.parseTree(text, errors, { allowTrailingComma: true })
  if (errors[0]) {
    report.error(sourceAt(file, text, errors[0].offset), describeSyntaxError(errors[0], text))
    return undefined
  }
  if (root?.type !== 'object') throw new InputError('The file must hold one object, such as { "title": "…" }.')
  return root.children!.map((property) => {
    const [key, value] = property.children as [Node, Node]
    return { key: key.value, value: jsonc.getNodeValue(value), source: sourceAt(file, text, key.offset) }
  })
}
