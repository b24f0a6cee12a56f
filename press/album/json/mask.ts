import { LIMITS } from '../../../core/album/limits.ts'
import { findClosingQuote, matchAt, QUOTES, TextFault } from './quotes.ts'

interface MaskedJson {
  /** As long as the original, so that every offset holds for both */
  json: string
  /** What each blanked text held, by its offset, with its backslashes as written */
  texts: Map<number, string>
}

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y
/** Comes along with JSON that is copied from a Markdown page. */
const CODE_FENCE = /```\w*/y
const SPACE = /[\s\p{Cf}\u0085]+/uy
const JSON_WORD = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false)$/
/** A value that wants quotes, such as 0:32, 32,5, 120 bpm or True. */
const BARE_VALUE = /[+-]?\.?\d(?:[\w.:+-]|[,/](?=\d)| (?=[a-z]))*|(?:true|false|yes|no)\b/iy
/** What scripts write for a missing value. */
const NON_VALUE = /(?:NaN|-?Infinity|None|undefined)\b/y

/** Blanks out comments, odd spaces and texts, which leaves a structure that a strict parser can read. */
export function maskJson(text: string): MaskedJson {
  const texts = new Map<number, string>()
  const brackets: string[] = []
  let json = ''
  let previous = ''
  const blank = (content: string, length: number): void => {
    texts.set(json.length, content)
    json += `"${' '.repeat(length - 2)}"`
  }

  while (json.length < text.length) {
    const offset = json.length
    const mark = text[offset]!
    const gap = matchAt(SPACE, text, offset) ?? matchAt(COMMENT, text, offset) ?? matchAt(CODE_FENCE, text, offset)
    if (gap) {
      json += ' '.repeat(gap.length)
      continue
    }
    const nonValue = previous === ':' && matchAt(NON_VALUE, text, offset)
    if (nonValue) throw new TextFault(offset, `${nonValue} is not a value in JSON. Give one, or leave the key out.`)
    const bare = previous === ':' ? matchAt(BARE_VALUE, text, offset) : undefined
    if (QUOTES.includes(mark)) {
      const end = findClosingQuote(text, offset, brackets.at(-1) === '{' && previous !== ':')
      blank(text.slice(offset + 1, end), end + 1 - offset)
    }
    else if (bare && !JSON_WORD.test(bare)) blank(bare, bare.length)
    else json += bare ?? mark

    if (mark === '{' || mark === '[') brackets.push(mark)
    if (mark === '}' || mark === ']') brackets.pop()
    // Checked here, since a deep file would overflow the parser's recursion.
    if (brackets.length > LIMITS.jsonDepth) {
      throw new TextFault(offset, `The JSON is nested past the limit of ${LIMITS.jsonDepth} levels.`)
    }
    previous = mark
  }
  return { json, texts }
}
