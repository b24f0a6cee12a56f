import type { Lines, Wording } from '../wording.ts'
import { ar } from './ar.ts'
import { de } from './de.ts'
import { en } from './en.ts'
import { es } from './es.ts'
import { fr } from './fr.ts'
import { ja } from './ja.ts'
import { pt } from './pt.ts'

/** For the press alone: a site gets only its own. */
export const CATALOGUES: Record<string, Lines> = { en, de, es, fr, pt, ja, ar }

export const ENGLISH: Wording = { locale: 'en', direction: 'ltr', lines: en }
