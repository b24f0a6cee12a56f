import { inject, type InjectionKey, provide, type Ref, shallowRef } from 'vue'
import type { ChosenFile } from './server.ts'
import type { Editor } from './useEditor.ts'

export interface Importing {
  addFiles: (files: ChosenFile[]) => Promise<void>
  /** Sends the last files again, and brings back the deleted cards among them. Only the tab that sent them can. */
  restore: Readonly<Ref<(() => Promise<void>) | undefined>>
}

const IMPORTING: InjectionKey<Importing> = Symbol('importing')

export function provideImport({ send, notice }: Editor): Importing {
  const restore = shallowRef<() => Promise<void>>()

  async function addFiles(files: ChosenFile[], restores?: boolean): Promise<void> {
    if (!files.length) return
    restore.value = () => addFiles(files, true)
    const refusal = await send(files, upload => ({ name: 'import', upload, restores }))
    if (refusal) notice.value = { text: refusal.message, isError: true }
  }

  provide(IMPORTING, { addFiles, restore })
  return { addFiles, restore }
}

export const useImport = (): Importing => inject(IMPORTING)!
