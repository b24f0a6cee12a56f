import { queryCollection } from '@nuxt/content/server'
import { defineEventHandler } from 'h3'

// Prerendered into a file for each of the band's own pages, which the table never fetches.
export default defineEventHandler(async (event) => {
  const pages = await queryCollection(event, 'pages').all()
  return pages.find(({ record }) => event.path.endsWith(`/${record.file}`))!.record.nodes
})
