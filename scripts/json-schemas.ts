// Writes schema/*.schema.json from the reader's own schemas: npm run generate
import { writeFile } from 'node:fs/promises'
import { z } from 'zod'
import { albumFileSchema, cardFileSchema } from '../core/album/schema.ts'

function describeFile(schema: z.ZodObject): string {
  const described = z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    // The reader warns of an unknown key, so an editor should too.
    override: ({ jsonSchema }) => {
      if (!jsonSchema.properties) return
      jsonSchema.additionalProperties = false
      jsonSchema.patternProperties = { '^x-': { description: 'A key of your own, which is never read' } }
    },
  })
  const $schema = { type: 'string', description: 'Where an editor finds this schema' }
  const properties = { $schema, ...described.properties }
  return `${JSON.stringify({ ...described, properties }, null, 2)}\n`
}

/** Each file's text, by its path from the project's root. */
export const JSON_SCHEMAS: Record<string, string> = {
  'schema/card.schema.json': describeFile(cardFileSchema),
  'schema/album.schema.json': describeFile(albumFileSchema),
}

if (import.meta.main) {
  for (const [file, text] of Object.entries(JSON_SCHEMAS)) await writeFile(new URL(`../${file}`, import.meta.url), text)
}
