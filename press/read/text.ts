import { InputError } from '../problems.ts'

export interface DecodedText {
  text: string
  /** True when the file does not mark its encoding and is not UTF-8. */
  guessed: boolean
}

function utf16Encoding([first, second]: Uint8Array): string | undefined {
  // JSON starts with an ASCII character, so a zero byte gives away UTF-16 that has no mark.
  if ((first === 0xFF && second === 0xFE) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xFE && second === 0xFF) || (first === 0 && second)) return 'utf-16be'
  return undefined
}

export function decodeText(bytes: Uint8Array): DecodedText {
  const utf16 = utf16Encoding(bytes)
  let decoded: DecodedText
  try {
    decoded = { text: new TextDecoder(utf16 ?? 'utf-8', { fatal: true }).decode(bytes), guessed: false }
  }
  catch {
    if (utf16) throw new InputError('The text is damaged UTF-16. Save the file as UTF-8.')
    decoded = { text: new TextDecoder('windows-1252').decode(bytes), guessed: true }
  }
  if (decoded.text.includes('\0')) throw new InputError('This is not plain text. Save the file as UTF-8.')
  return decoded
}
