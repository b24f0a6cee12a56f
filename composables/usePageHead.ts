import { useHead } from '#imports'

// Unhead would otherwise expand "%s" and the like in an editor's text.
const AS_WRITTEN = { processTemplateParams: false } as const

export function usePageHead(title: string, description?: string): void {
  useHead({
    title: { textContent: title, ...AS_WRITTEN },
    meta: description ? [{ name: 'description', content: description, ...AS_WRITTEN }] : [],
  })
}
