import { queryCollection } from '@nuxt/content/server'
import { createError, defineEventHandler, getRouterParam, type H3Event } from 'h3'

/** One file for all pages */
async function wholeAlbum(event: H3Event): Promise<object> {
  const details = await queryCollection(event, 'details').first()
  const cards = await queryCollection(event, 'cards').order('position', 'ASC').all()
  return { ...details!.record, cards: cards.map(({ record }) => record) }
}

// The album's file, and one for each of the band's own pages. A query in the browser would download SQLite.
export default defineEventHandler(async (event) => {
  const file = getRouterParam(event, 'file')!
  if (file.startsWith('album.')) return wholeAlbum(event)
  const pages = await queryCollection(event, 'pages').all()
  const page = pages.find(({ record }) => record.file === `media/${file}`)
  if (!page) throw createError({ statusCode: 404 })
  return page.record.nodes
})
