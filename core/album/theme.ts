import { z } from 'zod'
import { FORM } from './form.ts'

export const THEME_FONTS = ['displayFont', 'textFont'] as const
export type ThemeFont = typeof THEME_FONTS[number]

export const FONT_FILE = /\.(?:woff2?|ttf|otf)$/i

export const COLOUR_RULE = 'must be a colour, such as "#102030" or "navy"'
const FONT_RULE = 'must be the path of a font file, or font names such as "Georgia, serif"'

const colour = (description: string): z.ZodOptional<z.ZodString> => z.string(COLOUR_RULE).trim().optional()
  .describe(description).register(FORM, { control: 'colour' })

const font = (description: string): z.ZodOptional<z.ZodString> => z.string(FONT_RULE).trim()
  .refine(value => FONT_FILE.test(value) || /^[\p{L}\p{N} ,'"_-]+$/u.test(value), FONT_RULE)
  .optional().describe(description)
  .register(FORM, { example: 'Fraunces', upload: 'font' })

export const themeSchema = z.object({
  table: colour('The colour of the table'),
  lamp: colour('The colour of the light on the table'),
  text: colour('The colour of titles'),
  quiet: colour('The colour of small print and of buttons'),
  accent: colour('The colour of the play button, the waveform and the rays'),
  stock: colour('The colour of the cards\' paper'),
  ink: colour('The colour of text on the cards'),
  displayFont: font('The font of titles: a font file in the album, or font names'),
  textFont: font('The font of all other text: a font file in the album, or font names'),
}, 'must be an object, such as { "accent": "#e0b060" }')

export type Theme = z.output<typeof themeSchema>
export type ThemeColour = Exclude<keyof Theme, ThemeFont>
