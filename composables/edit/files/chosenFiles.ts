import type { ChosenFile } from '../session/requests.ts'

/** A hidden folder is a program's, and may be very large. */
const isInHiddenFolder = ({ name }: ChosenFile): boolean => /(?:^|\/)(?:\.[^./][^/]*|node_modules)\//.test(name)

async function filesOfEntry(entry: FileSystemEntry): Promise<ChosenFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
    return [{ file, name: entry.fullPath.slice(1) }]
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const files: ChosenFile[] = []
  // A folder is listed a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
    if (!entries.length) return files
    files.push(...(await Promise.all(entries.map(filesOfEntry))).flat())
  }
}

export const holdsFiles = ({ dataTransfer }: DragEvent): boolean => !!dataTransfer?.types.includes('Files')

/** Call it during the event, since the browser then takes the items away. */
export async function droppedFiles({ dataTransfer }: DragEvent): Promise<ChosenFile[]> {
  const found = [...dataTransfer?.items ?? []].filter(({ kind }) => kind === 'file').map((item) => {
    const entry = item.webkitGetAsEntry()
    const file = item.getAsFile()
    if (entry?.isDirectory) return filesOfEntry(entry)
    return Promise.resolve(file ? [{ file, name: file.name }] : [])
  })
  return (await Promise.all(found)).flat().filter(file => !isInHiddenFolder(file))
}

/** It empties the input, so that the same file can be chosen again. */
export function takeFiles(input: HTMLInputElement): ChosenFile[] {
  const files = [...input.files ?? []].map(file => ({ file, name: file.webkitRelativePath || file.name }))
  input.value = ''
  return files.filter(file => !isInHiddenFolder(file))
}
