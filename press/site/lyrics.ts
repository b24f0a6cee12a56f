import type { Lyrics } from '../../core/album/lyrics.ts'
import { pressText } from './text-file.ts'
import type { Tools } from './tools.ts'

/** A file of their own, which is fetched only when a listener opens the lyrics. */
export const pressLyrics = (tools: Tools, slug: string, { lines }: Lyrics): Promise<string> =>
  pressText(tools, `${slug}-lyrics`, 'json', JSON.stringify({ lines }))
