import { join } from 'node:path'

/** Shuffledeck's own folder: a checkout, or the installed package */
export const PACKAGE_DIR = join(import.meta.dirname, '../..')
