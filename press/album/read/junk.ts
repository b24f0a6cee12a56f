const JUNK = [
  // Hidden files, such as .DS_Store and ._tide.wav, and the lock files of Office. A title may start with "...".
  /^(?:\.(?!\.)|~\$)/,
  /^(?:thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r|__macosx|@eadir|\$recycle\.bin|system volume information)$/i,
  // What WSL makes of the mark that Windows puts on a download
  /zone\.identifier$/i,
  // Editors' backups and unfinished downloads
  /~$|^#.*#$|\.(?:bak|orig|swp|tmp|crdownload|part)$/i,
  // Waveforms that audio programs keep beside a master
  /\.(?:asd|reapeaks|reapindex|peak|pek|pkf|sfk|ovw|gpk)$/i,
]

/** True for a name that a system or a program left in a folder, and that no person put there. */
export const isJunk = (name: string): boolean => JUNK.some(pattern => pattern.test(name))
