import { queryCollection } from '@nuxt/content/server'
import { defineEventHandler } from 'h3'

// Prerendered into one file for all pages. A query in the browser would download SQLite.
export default defineEventHandler(async (event) => {
  const [info, cards] = await Promise.all([
    queryCollection(event, 'info').first(),
    queryCollection(event, 'cards').order('position', 'ASC').all(),
  ])
  return { ...info!.record, cards: cards.map(({ record }) => record) }
})
