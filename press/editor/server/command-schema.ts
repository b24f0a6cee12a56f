// The shape of a command, which any program on this computer may send.
import { z } from 'zod'
import type { Command } from '../../../core/edit/commands.ts'

const file = z.string()
const path = z.array(z.union([z.string(), z.int().min(0).max(10_000)])).min(1)
const edit = z.object({ file, path, value: z.unknown().optional(), was: z.unknown().optional() })
const time = z.number().min(0)
const lyricLine = z.object({
  text: z.string(),
  at: time.optional(),
  until: time.optional(),
  words: z.array(z.tuple([z.int().min(0), time])).optional(),
  startsVerse: z.boolean().optional(),
})

export const commandSchema: z.ZodType<Command> = z.discriminatedUnion('name', [
  z.object({ name: z.literal('set'), edits: z.array(edit).min(1) }),
  z.object({
    name: z.literal('import'),
    upload: z.string().optional(),
    bpm: z.string().optional(),
    restores: z.boolean().optional(),
  }),
  z.object({ name: z.literal('place'), file, path, upload: z.string() }),
  z.object({ name: z.literal('clear'), file, key: z.enum(['front', 'back', 'lyrics']) }),
  z.object({ name: z.literal('lyrics'), file, lines: z.array(lyricLine), was: z.string().optional() }),
  z.object({ name: z.literal('remove'), files: z.array(file).min(1) }),
  z.object({ name: z.literal('trust'), file }),
  z.object({ name: z.literal('undo'), entry: z.int().optional() }),
  z.object({ name: z.enum(['redo', 'closeReport']) }),
])
