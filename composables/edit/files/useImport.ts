import { inject, type InjectionKey, nextTick, provide, type Ref, shallowRef } from 'vue'
import type { ChosenFile } from '../session/requests.ts'
import type { Editor } from '../session/useEditor.ts'

export interface Importing {
  addFiles: (files: ChosenFile[]) => Promise<void>
  /** Sends the last files again, and brings back the deleted cards among them. Only the tab that sent them can. */
  restore: Readonly<Ref<(() => Promise<void>) | undefined>>
  /** It stands at the top of the page, and files may be dropped far below. */
  showReport: () => Promise<void>
}

const IMPORTING: InjectionKey<Importing> = Symbol('importing')

export function provideImport({ send, notice }: Editor, report: () => Element | undefined): Importing {
  const restore = shallowRef<() => Promise<void>>()

  async function showReport(): Promise<void> {
    await nextTick()
    report()?.scrollIntoView()
  }

  async function addFiles(files: ChosenFile[], restores?: boolean): Promise<void> {
    if (!files.length) {
      notice.value = { text: 'There are no files in that.', isError: true }
      return
    }
    restore.value = () => addFiles(files, true)
    const refusal = await send(files, upload => ({ name: 'import', upload, restores }))
    if (refusal) notice.value = { text: refusal.message, isError: true }
    else await showReport()
  }

  const importing = { addFiles, restore, showReport }
  provide(IMPORTING, importing)
  return importing
}

export const useImport = (): Importing => inject(IMPORTING)!
