// Finds where quoted text ends, when word processors have curled its quotes and people have broken its lines.

/** A fault at one place in a file's text. */
export class TextFault extends Error {
  readonly offset: number

  constructor(offset: number, message: string) {
    super(message)
    this.offset = offset
  }
}

const DOUBLE = '"“”„‟″«»＂'
const SINGLE = '\'‘’‚'
export const QUOTES = DOUBLE + SINGLE
export const CUT_SHORT = 'The file ends before its closing }. Was it cut short?'
const UNCLOSED = 'This text has no closing quote.'

const GAP = String.raw`[\s\p{Cf}]*`
const COMMENT_OR_END = '//|/\\*|$'
const KEY_ON_NEXT_LINE = `[ \\t]*[\\r\\n]${GAP}[${QUOTES}]\\w+[${QUOTES}] *:`
/** What follows a closing quote, as against one that is part of the text. */
const AFTER_KEY = new RegExp(`${GAP}(?::|/\\*)`, 'uy')
const AFTER_COMMA = `,${GAP}(?:[${QUOTES}{}\\]]|${COMMENT_OR_END})`
const AFTER_VALUE = new RegExp(`${KEY_ON_NEXT_LINE}|${GAP}(?:[}\\]]|${COMMENT_OR_END}|${AFTER_COMMA})`, 'uy')
/** Text that holds the next key has run past its own end. */
const KEY_AND_VALUE = `[${DOUBLE}] ?\\w+ ?[${DOUBLE}] *: *[${DOUBLE}\\d[{]`
const NEXT_KEY = new RegExp(`(?:[${DOUBLE}] *,\\s*|[\\r\\n][ \\t]*)${KEY_AND_VALUE}`, 'u')

export const holdsKey = (text: string): boolean => NEXT_KEY.test(text)

/** @param pattern It must be sticky. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset
  return pattern.exec(text)?.[0]
}

const follows = (pattern: RegExp, text: string, offset: number): boolean =>
  matchAt(pattern, text, offset + 1) !== undefined

function* quotesAfter(text: string, start: number, marks: string): Generator<number, undefined> {
  for (let offset = start + 1; offset < text.length; offset++) {
    if (text[offset] === '\\') offset++
    else if (marks.includes(text[offset]!)) yield offset
  }
}

/** The first quote of any shape that ends the text, passing over pairs inside it. */
function findLooseEnd(text: string, start: number, after: RegExp, limit: number = text.length): number | undefined {
  let open = 0
  for (const offset of quotesAfter(text, start, SINGLE.includes(text[start]!) ? SINGLE : DOUBLE)) {
    if (offset > limit) break
    const mark = text[offset]!
    if (open && '”»'.includes(mark)) open--
    else if (follows(after, text, offset)) return offset
    else if ('“«'.includes(mark) && /[\s\\(n]/.test(text[offset - 1]!)) open++
  }
  return undefined
}

function findStraightEnd(text: string, start: number, after: RegExp): number | undefined {
  const end = quotesAfter(text, start, '"').next().value
  if (end === undefined) return findLooseEnd(text, start, after)
  const content = text.slice(start + 1, end)
  const broken = /[\r\n]/.test(content)
  // Valid JSON is taken at its word, whatever curly quotes it holds.
  if (follows(after, text, end) && !(broken && holdsKey(content))) return end
  const curly = findLooseEnd(text, start, after, end - 1)
  if (curly !== undefined) return curly
  if (follows(/[\w$]+" *:/y, text, end)) return undefined
  if (after === AFTER_VALUE && follows(/ *[\p{L}\p{N}]/uy, text, end)) {
    throw new TextFault(end, 'This quote ends the text early. Write a double quote inside text as \\".')
  }
  return end
}

function hasRunOn(content: string, isKey: boolean, isStraight: boolean): boolean {
  if (isKey) return !isStraight && /[\r\n,]/.test(content)
  const isValidJson = isStraight && !/[\r\n]/.test(content)
  return !isValidJson && holdsKey(content)
}

/** @param start The offset of the opening quote. */
export function findClosingQuote(text: string, start: number, isKey: boolean): number {
  const after = isKey ? AFTER_KEY : AFTER_VALUE
  const straight = text[start] === '"'
  const end = straight ? findStraightEnd(text, start, after) : findLooseEnd(text, start, after)
  if (end === undefined) {
    throw text.includes('}', start) ? new TextFault(start, UNCLOSED) : new TextFault(text.length, CUT_SHORT)
  }
  if (!hasRunOn(text.slice(start + 1, end), isKey, straight)) return end
  const mark = isKey ? 'colon' : 'comma'
  throw new TextFault(start, `This text runs into the next key. Is its closing quote missing, or the ${mark} after it?`)
}
