import { InputError } from '../errors.js'

const REASONS: Record<string, [problem: string, fix: string]> = {
  ENOENT: ['no such file or folder', 'Check the path'],
  ENOTDIR: ['a part of the path is not a folder', 'Check the path'],
  ENAMETOOLONG: ['the path is too long', 'Check the path'],
  ELOOP: ['its links go round in a circle', 'Check the path'],
  EISDIR: ['is a folder', 'Name a file'],
  EACCES: ['permission denied', 'Check its permissions'],
  EPERM: ['permission denied', 'Check its permissions, and that no other program has it open'],
  EBUSY: ['is in use', 'Close the program that has it open'],
  EROFS: ['is on a read-only disk', 'Choose another place'],
}

/** An InputError where the user can mend the cause; otherwise the error as it is. */
export function explainFileError(error: unknown, path: string): unknown {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? '']
  return reason === undefined ? error : new InputError(path, ...reason)
}
