import { useHead } from '#imports'
import type { Card } from '../../core/index.ts'
import { useAlbum } from './useAlbum.ts'

// Unhead would otherwise expand "%s" and the like in an editor's text.
const AS_WRITTEN = { processTemplateParams: false } as const
const LONGEST_DESCRIPTION = 200

function shorten(text: string): string {
  const letters = [...text]
  return letters.length <= LONGEST_DESCRIPTION ? text : `${letters.slice(0, LONGEST_DESCRIPTION - 1).join('').replace(/ \S*$/, '')}…`
}

export function usePageHead({ title, route, card }: { title: string, route: string, card?: Card }): void {
  const { album, baseUrl } = useAlbum()
  const description = shorten((card?.notes || album.description || '').replace(/\s+/g, ' '))
  // Most apps show a preview's picture only if its address is whole, which takes the album's `url`.
  const root = (album.url ? new URL(album.url).origin : '') + baseUrl
  const address = album.url && root + route.slice(1)
  const openGraph = {
    'type': card ? 'music.song' : 'music.album',
    'title': card?.title ?? album.title,
    'site_name': album.artist ?? album.title,
    description,
    'url': address,
    'image': root + (card?.preview ?? album.preview),
    'image:alt': card?.alt,
  }
  useHead({
    title: { textContent: title, ...AS_WRITTEN },
    link: address ? [{ rel: 'canonical', href: address, ...AS_WRITTEN }] : [],
    meta: [
      { name: 'twitter:card', content: 'summary_large_image' },
      ...description ? [{ name: 'description', content: description, ...AS_WRITTEN }] : [],
      ...Object.entries(openGraph).flatMap(([key, content]) => content ? { property: `og:${key}`, content, ...AS_WRITTEN } : []),
    ],
  })
}
