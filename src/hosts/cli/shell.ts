import { disk } from '../../files/disk';
import { UNPRINTABLE } from '../../model/wording';

export type Shell = 'posix' | 'cmd' | 'powershell';

/** What stands before a word's first quote, and what follows that. */
const OPENING = /^(--?[\w-]+=|!|)'([^]*)$/;
const RENAME = /^rename(?:-key)?$/;
const FLAG_WITH_VALUE = /^-(?:[cfilnop]|-(?:config|functions|input|locales|namespace|output|parser|project|reporter))$/;

/**
 * cmd.exe, which runs npm's scripts on Windows, knows no single quotes: it hands them on, and splits what they hold at
 * each space. On other systems, a key that is to be renamed may have quotes of its own.
 */
export function unquoted(args: string[], platform = process.platform): string[] {
  const hasKeys = platform !== 'win32' && args.some((arg) => RENAME.test(arg));
  const words: string[] = [];
  for (let index = 0; index < args.length; index += 1) {
    const arg = args[index] ?? '';
    const [, start = '', rest] = OPENING.exec(arg) ?? [];
    const pieces = rest === undefined ? [] : [rest, ...args.slice(index + 1)];
    const last = pieces.findIndex((piece) => piece.endsWith("'"));
    const isKey = hasKeys && !start && !FLAG_WITH_VALUE.test(args[index - 1] ?? '');
    if (last < 0 || isKey || disk.exists(arg)) words.push(arg);
    else {
      words.push(
        start +
          pieces
            .slice(0, last + 1)
            .join(' ')
            .slice(0, -1)
            .replaceAll("','", ','),
      );
      index += last;
    }
  }
  return words;
}

/** The one that the user types in. npx puts cmd.exe between that and us, so the parent process wouldn't tell. */
export function shellOf({ MSYSTEM, SHELL = '', PSModulePath = '' } = process.env, platform = process.platform): Shell {
  if (platform !== 'win32') return /pwsh$/.test(SHELL) ? 'powershell' : 'posix';
  if (MSYSTEM) return 'posix';
  // The system has folders of modules, and PowerShell adds one of the user's.
  return /(?<!Program Files(?: \(x86\))?)\\(?:Windows)?PowerShell\\Modules/i.test(PSModulePath) ? 'powershell' : 'cmd';
}

function forPosix(text: string): string {
  // A terminal is shown no control character.
  const bytesOf = (char: string): string => [...Buffer.from(char)].map((byte) => `\\${byte.toString(8)}`).join('');
  return `'${text.replaceAll("'", "'\\''").replace(UNPRINTABLE, (char) => `'$'${bytesOf(char)}''`)}'`;
}

/** Where it can, it is a word that both shells read alike, since we may be wrong about which it is. */
function forWindows(text: string, shell: Shell): string {
  const kept = /^'/.test(text) ? `'${text}'` : text;
  if (!/[$`%"\u201c-\u201e]|\\$/.test(kept)) return `"${kept}"`;
  if (shell === 'powershell' || !/[&|<>^%"'\u2018-\u201b]|\s\s|[^\S ]/.test(kept))
    return `'${kept.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
  const quoted = kept.replace(/(\\*)("|$)/g, '$1$1$2$2');
  // cmd.exe has no escape for `%` in quotes. An empty part of a variable behind it keeps it from starting a name.
  return `"${quoted.replaceAll('%', '%%cd:~,%')}"`;
}

/** A command that can be pasted. */
export function commandLine(words: string[], shell = shellOf()): string {
  // To PowerShell, a comma makes a list.
  const plain = shell === 'posix' ? /^[\w./:,-]+$/ : /^[\w./:-]+$/;
  return words
    .map((word) => (plain.test(word) ? word : shell === 'posix' ? forPosix(word) : forWindows(word, shell)))
    .join(' ');
}
