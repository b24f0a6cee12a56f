import { queryCollection } from '@nuxt/content/server'
import { defineEventHandler } from 'h3'

// Prerendered into one file for all pages. A query in the browser would download SQLite.
export default defineEventHandler(async (event) => {
  const [details, cards] = await Promise.all([
    queryCollection(event, 'details').first(),
    queryCollection(event, 'cards').order('position', 'ASC').all(),
  ])
  return { ...details!.record, cards: cards.map(({ record }) => record) }
})
