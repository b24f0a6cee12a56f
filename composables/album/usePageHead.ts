import { useHead } from '#imports'
import { addressOf, type Album, type Card, LINK_PICTURE, spelledLike } from '../../core/index.ts'
import { structuredDataOf } from './structuredData.ts'
import { useAlbum } from './useAlbum.ts'

// Unhead would otherwise expand "%s" and the like in an editor's text.
const AS_WRITTEN = { processTemplateParams: false } as const
const LONGEST_DESCRIPTION = 200

function shorten(text: string): string {
  const letters = [...text]
  if (letters.length <= LONGEST_DESCRIPTION) return text
  const start = letters.slice(0, LONGEST_DESCRIPTION - 1).join('')
  const wholeWords = start.replace(/ \S*$/, '')
  return `${wholeWords}…`
}

interface Page {
  title: string
  route: string
  /** What its link preview shows, if not the album */
  subject?: Pick<Card, 'title' | 'notes' | 'preview' | 'alt'>
  type?: 'music.album' | 'music.song' | 'music.playlist' | 'article'
}

/** Most apps show a preview's picture only if its address is whole, which takes the album's `url`. */
function rootOf({ url }: Album, baseUrl: string): string {
  if (!url) return baseUrl
  return import.meta.env.SHUFFLEDECK_MOVABLE ? addressOf(url, '/') : new URL(baseUrl, url).href
}

export function usePageHead(describe: (album: Album) => Page): void {
  const { album: current, baseUrl } = useAlbum()
  useHead(() => {
    const album = current.value
    const { title, route, subject, type = 'music.album' } = describe(album)
    const description = shorten((subject?.notes || album.description || '').replace(/\s+/g, ' '))
    const root = rootOf(album, baseUrl)
    const address = album.url && root + spelledLike(album.url, route).slice(1)
    const openGraph = {
      type,
      'title': subject?.title ?? album.title,
      'site_name': album.artist ?? album.title,
      description,
      'url': address,
      'image': root + (subject?.preview ?? album.preview),
      // Without its size, Facebook shows no picture when a link is first shared.
      'image:width': String(LINK_PICTURE.width),
      'image:height': String(LINK_PICTURE.height),
      'image:alt': subject?.alt,
    }
    return {
      title: { textContent: title, ...AS_WRITTEN },
      // Only crawlers read it, so the page's own script leaves it out.
      script: import.meta.server && address ? structuredDataOf(album, root, route) : [],
      link: address ? [{ rel: 'canonical' as const, href: address, ...AS_WRITTEN }] : [],
      meta: [
        { name: 'twitter:card', content: 'summary_large_image' },
        ...description ? [{ name: 'description', content: description, ...AS_WRITTEN }] : [],
        ...Object.entries(openGraph).flatMap(([key, content]) =>
          content ? { property: `og:${key}`, content, ...AS_WRITTEN } : []),
      ],
    }
  })
}
