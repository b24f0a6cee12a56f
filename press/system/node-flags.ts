/** For a process of our own: the flags that run bin/preload.mjs. Others, such as a debugger's, are not passed on. */
export const NODE_FLAGS: string[] = process.execArgv
  .filter(flag => flag.endsWith('/preload.mjs') || flag.startsWith('--disable-warning='))
