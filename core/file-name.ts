/** Puts one space for each run of characters that some file system refuses. */
export const safeForFileName = (text: string): string => text.replace(/[\s\p{Cc}<>:"/\\|?*]+/gu, ' ')
