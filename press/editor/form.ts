// Describes the editor's forms from the schemas, so that a new key needs only its declaration.
import { lowerCase, upperFirst } from 'lodash-es'
import { z } from 'zod'
import { FORM, type FormHint, type UploadKind } from '../../core/album/form.ts'
import { LYRICS_TYPES } from '../../core/album/lyrics.ts'
import { albumFileSchema, cardFileSchema, PROSE_KEYS } from '../../core/album/schema.ts'
import type { KeyPath } from '../../core/edit/commands.ts'
import type { Field, Forms } from '../../core/edit/view.ts'
import { unwrap } from '../album/read/keys/collect.ts'
import { IMAGE_TYPES, SOUND_TYPES, VIDEO_TYPES } from '../media/types.ts'

export const UPLOAD_TYPES: Record<UploadKind, readonly string[]> = {
  sound: SOUND_TYPES,
  face: [...IMAGE_TYPES, ...VIDEO_TYPES],
  picture: IMAGE_TYPES,
  lyrics: LYRICS_TYPES,
  font: ['woff2', 'woff', 'ttf', 'otf'],
  css: ['css'],
  script: ['js', 'mjs'],
}

function controlOf(key: string, value?: z.core.$ZodType): Pick<Field, 'control' | 'options' | 'fields'> {
  if (value instanceof z.ZodObject) return { control: 'group', fields: fieldsOf(value) }
  if (value instanceof z.ZodEnum) return { control: 'choice', options: value.options.map(String) }
  if (value instanceof z.ZodBoolean) return { control: 'switch' }
  if (value instanceof z.ZodNumber) return { control: 'number' }
  if (value instanceof z.ZodRecord) return { control: 'lines' }
  if (!(value instanceof z.ZodArray)) return { control: PROSE_KEYS.includes(key) ? 'prose' : 'text' }
  const item = unwrap(value.element)
  return item instanceof z.ZodObject ? { control: 'list', fields: fieldsOf(item) } : { control: 'words' }
}

export function fieldsOf({ shape }: z.ZodObject): Field[] {
  return Object.entries(shape).map(([key, schema]: [string, z.ZodType]) => {
    const { upload, ...hint } = FORM.get(schema) ?? {}
    const fallback = schema.safeParse(undefined).data as Field['fallback']
    return {
      key,
      label: upperFirst(lowerCase(key)),
      help: schema.description ?? '',
      fallback: typeof fallback === 'object' ? undefined : fallback,
      ...controlOf(key, unwrap(schema)),
      ...upload && { control: 'file', accept: UPLOAD_TYPES[upload].map(type => `.${type}`).join() },
      ...hint,
    }
  })
}

export const FORMS: Forms = { album: fieldsOf(albumFileSchema), card: fieldsOf(cardFileSchema) }

/** Of a key at the top of a file, or inside a group */
export function hintAt(schema: z.ZodObject, [key, ...inner]: KeyPath): FormHint | undefined {
  const field = Object.hasOwn(schema.shape, key!) ? schema.shape[key!] : undefined
  if (!inner.length) return field && FORM.get(field)
  const group = unwrap(field)
  return group instanceof z.ZodObject ? hintAt(group, inner) : undefined
}
