// Finds the letters that no font has. The text renderer draws each as a box with its number in it, and says nothing.
import { escape } from 'lodash-es'
import sharp from 'sharp'

/** Large enough that no letter's outline is a box's by chance */
const FONT = 'serif 60px'
/** Never letters. A box is wider if its number has six digits. */
const NO_LETTERS = ['\uFFFF', '\u{10FFFF}']
const LEAVES_NO_INK = /[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u

/** The size and the top row of what is drawn. The space is for a mark to sit on. */
async function outlineOf(markup: string): Promise<string | undefined> {
  const image = sharp({ text: { text: `\u00A0${markup}`, font: FONT } }).extractChannel(0).raw()
  try {
    const { data, info: { width, height } } = await image.toBuffer({ resolveWithObject: true })
    return `${height} ${data.toString('hex', 0, width)}`
  }
  catch (error) {
    if (isBlankText(error)) return undefined
    throw error
  }
}

/** The renderer refuses text that leaves no ink, such as a zero-width space. */
export const isBlankText = (error: unknown): boolean => (error as Error).message.includes('no text to render')

/** Among the system's fonts, and those that this process has loaded */
export async function findMissingLetters(text: string): Promise<string[]> {
  const boxes = await Promise.all(NO_LETTERS.map(letter => outlineOf(`<span fallback="false">${letter}</span>`)))
  const missing: string[] = []
  for (const letter of new Set(text)) {
    const outline = LEAVES_NO_INK.test(letter) ? undefined : await outlineOf(escape(letter))
    if (outline && boxes.includes(outline)) missing.push(letter)
  }
  return missing
}
