/**
 * For a process of our own: the flags by which an installed package runs its TypeScript. Others, such as a
 * debugger's, are not passed on.
 */
export const NODE_FLAGS: string[] = process.execArgv
  .filter(flag => flag.endsWith('/strip-types.mjs') || flag.startsWith('--disable-warning='))
